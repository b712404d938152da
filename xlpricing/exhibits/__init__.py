"""What each exhibit shows: its title, its numbered columns or lines, and their formats."""
