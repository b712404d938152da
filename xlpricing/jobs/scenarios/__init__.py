"""One policy, priced many times."""
