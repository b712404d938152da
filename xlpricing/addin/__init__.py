"""The Excel add-in: its VBA, its builder, its installer, and the Python that its cells and buttons call."""
