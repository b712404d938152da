"""The summary of a policy, whichever model priced it."""

from xlpricing.exhibits.equity_flow.summary import summary
from xlpricing.exhibits.layout import Summary
from xlpricing.exhibits.mid_period import myers_cohn_summary, ncci_summary
from xlpricing.models.catalog import PolicyResult
from xlpricing.models.mid_period.myers_cohn import MyersCohnResult
from xlpricing.models.mid_period.ncci import NcciResult


def policy_summary(result: PolicyResult) -> Summary:
    if isinstance(result, MyersCohnResult):
        return myers_cohn_summary(result)
    return ncci_summary(result) if isinstance(result, NcciResult) else summary(result)
