"""Answers by enumeration. A size is a list of equally likely whole numbers."""

import functools
import itertools

import numpy as np


def within(sizes, limit):
    totals = [sum(outcome) for outcome in itertools.product(*sizes)]
    return sum(total <= limit for total in totals) / len(totals)


def overflow(columns, capacity, model):
    """Of the columns of an array, in one bin."""
    independent = 1 - within(columns.T.tolist(), capacity) if model != "aligned" else 0
    replayed = np.mean(columns.sum(axis=1) > capacity) if model != "independent" else 0
    return max(independent, replayed)


def fewest_bins(loads, capacity, risk, model):
    @functools.cache
    def fits(items):
        return overflow(loads[:, list(items)], capacity, model) <= risk + 1e-12

    @functools.cache
    def fewest(items):
        if not items:
            return 0
        others = itertools.chain.from_iterable(itertools.combinations(items[1:], k) for k in range(len(items)))
        bins = ((items[0], *rest) for rest in others)
        return min(1 + fewest(tuple(k for k in items if k not in bin_)) for bin_ in bins if fits(bin_))

    return fewest(tuple(range(loads.shape[1])))


def hard_loads():
    """A packing whose gap stays open for far longer than any test waits."""
    return np.random.default_rng(0).gamma(2, 5, size=(100, 600)).round()
