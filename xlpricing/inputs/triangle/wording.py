"""What a heading's words name: the origin, the age, paid losses, another measure or a summary."""

import re

from xlpricing.inputs.headings import read_heading

SPAN = r"(?:year|yr|quarter|qtr|month|period|date)s?"
ACCIDENT = re.compile(
    rf"\b(?:a[yq]|(?:accident|acc|occurrence|injury|loss|incurred|incurral) ?{SPAN}|date of (?:loss|accident)"
    r"|losses were incurred|years? (?:of (?:loss|accident|occurrence)|incurred$))\b"
)
POLICY = re.compile(
    r"\b(?:^py|uwy|(?:policy|pol|underwriting|uw|u w) ?(?:year|yr|quarter|qtr|month|period)s?|years? of account"
    r"|policies were (?:issued|written))\b"
)
ORIGIN = re.compile(rf"\borigin\b|{ACCIDENT.pattern}|{POLICY.pattern}")
DEVELOPMENT = re.compile(
    rf"\b(?:ages?|lags?|dev(?:elopment)?(?:{SPAN}|lag)?|maturity|duration|delay|elapsed|val(?:uation)?|eval\w*"
    rf"|calendar|[cd]y|as (?:of|at)|(?:payment|paid|transaction|statement) {SPAN})\b"
)
PAID = re.compile(r"\b(?:cum|incr?)?(?:paid\w*|payments?|pd)\b(?! (?:year|date)\b)")
IBNR = re.compile(r"\b(?:ibnr|incurred but not reported)\b")
NOT_AMOUNTS = re.compile(r"\b(?:counts?|number of|claim numbers?|severit\w+|average (?:of|paid)|ytd|year to date)\b")
FACTORS = re.compile(r"\b(?:factors?|ratios?|links?|age to|ata|c?l?dfs?|to ult\w*|percentage payout)\b")
TOTAL = re.compile(r"\b(?:(?:sub)?totals?|sum|all|prior|earlier|before)\b")
SUMMARY = re.compile(
    r"\b(?:averages?|avg|mean|median|weighted|wtd|simple|select\w*|tail|latest|diagonal|m(?:in|ax)(?:imum)?|industry"
    r"|cumulative|percent|pct|prem\w*|exposures?|claims|counts?|blank|check)\b|%"
)
"""Rows and columns that are worked out from a triangle, or stand beside it."""
RECONCILING = re.compile(r"\b(?:liabilit\w+|outstanding|unpaid|reserves?|recoverables?|reinsurance)\b")
"""The lines that take an annual report's table to its balance sheet."""


def words_of(value: object) -> str:
    return " ".join(read_heading(value).words)


def says(pattern: re.Pattern[str], value: object) -> bool:
    return pattern.search(words_of(value)) is not None


def is_aside(label: object) -> bool:
    return any(says(pattern, label) for pattern in (TOTAL, SUMMARY, FACTORS))
