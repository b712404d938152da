"""The steps from experience to a projection, each written once as the lines and columns of a `Form`."""
