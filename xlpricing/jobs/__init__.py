"""What a command and a button both do, for any method."""
