"""The exhibits of a filing, with the native spreadsheet formula of every line and column."""
