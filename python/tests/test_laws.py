import math

import pytest
from scipy import stats

import lecam

LAWS = [
    stats.expon(1, 2),
    stats.gamma(2.5, scale=3),
    stats.gamma(a=2, loc=1),
    stats.erlang(3),
    stats.chi2(5, scale=2),
    stats.lognorm(0.5, 2, 4),
    stats.weibull_min(1.5, scale=4),
    stats.rayleigh(scale=2),
    stats.uniform(2, 5),
    stats.triang(0.25, 1, 8),
    stats.norm(20, 2),
    stats.halfnorm(1, 2),
    stats.truncnorm(-1, math.inf, 3, 2),
    stats.truncnorm(-0.3 / 0.1, math.inf, 0.3, 0.1),
    stats.poisson(4),
    stats.geom(0.3),
    stats.binom(10, 0.4),
    stats.binom(10, 0.4, loc=2),
    stats.bernoulli(0.3),
    stats.randint(2, 9),
    stats.hypergeom(20, 7, 12),
    stats.rv_discrete(values=([1, 2.5, 8], [0.2, 0.5, 0.3]))(),
]


def chance_within(size, deadline):
    return lecam.cover({"only": size}, 1, profits=[1], deadline=deadline, gap=5e-4)


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law.dist.name)
def test_a_frozen_law_keeps_its_distribution(law):
    for deadline in law.ppf([0.2, 0.6, 0.95]):
        result = chance_within(law, deadline)
        assert result.value - 1e-9 <= law.cdf(deadline) <= result.bound + 1e-9
        assert result.bound - result.value < 1e-3


def test_a_normal_law_that_reaches_below_zero_is_conditioned_with_a_warning():
    law = stats.norm(1, 1)
    with pytest.warns(UserWarning, match="conditioned on being 0 or more"):
        result = chance_within(law, 1)
    assert result.value == pytest.approx((0.5 - law.cdf(0)) / law.sf(0), abs=1e-3)


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (stats.gamma, "must be frozen"),
        (stats.gamma(-1), "invalid"),
        (stats.gamma([1, 2]), "one law for each item"),
        (stats.uniform(-1, 3), "never negative"),
        (stats.pareto(3), "give samples"),
        (stats.poisson(3, loc=1), "give samples"),
        (stats.truncnorm(-1, 1, 5), "give samples"),
    ],
)
def test_a_law_without_an_exact_form_is_refused(law, message):
    with pytest.raises(lecam.InputError, match=f"item 'only'.*{message}"):
        chance_within(law, 1)
