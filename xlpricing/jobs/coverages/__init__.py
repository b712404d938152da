"""A filing of several coverages: reading them, and pricing them side by side."""
