"""The Windows installer and the portable zip. `python -m installer.build` makes both."""
