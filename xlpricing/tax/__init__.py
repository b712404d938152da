"""US federal income tax on property-casualty insurers."""
