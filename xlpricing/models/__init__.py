"""The pricing models: arrays in, named results out."""
