"""The standard normal distribution."""

import math


def normal_cdf(z: float) -> float:
    """Unlike 1 + erf, this keeps its precision far into the lower tail, where catastrophe layers lie."""
    return math.erfc(-z / math.sqrt(2)) / 2
