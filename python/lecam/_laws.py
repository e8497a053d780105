"""Frozen scipy.stats laws as sizes. SciPy is never imported: whoever has such a law has done that."""

import math
import warnings
from typing import Any

import numpy as np

from ._native import InputError

MOST_VALUES = 1_000_000


def is_law(value: object) -> bool:
    return type(value).__module__.startswith("scipy.stats")


def _continuous(name: str, shapes: list[float], scale: float) -> dict[str, Any] | None:
    """Without the shift."""
    match name, shapes:
        case "expon", []:
            return {"law": "exponential", "mean": scale}
        case "gamma" | "erlang", [shape]:
            return {"law": "gamma", "shape": shape, "scale": scale}
        case "chi2", [freedom]:
            return {"law": "gamma", "shape": freedom / 2, "scale": 2 * scale}
        case "lognorm", [sigma]:
            return {"law": "lognormal", "mu": math.log(scale), "sigma": sigma}
        case "weibull_min", [shape]:
            return {"law": "weibull", "shape": shape, "scale": scale}
        case "rayleigh", []:
            return {"law": "weibull", "shape": 2, "scale": math.sqrt(2) * scale}
        case "uniform", []:
            return {"law": "uniform", "low": 0, "high": scale}
        case "triang", [mode]:
            return {"law": "triangular", "low": 0, "mode": mode * scale, "high": scale}
        case "halfnorm", []:
            return {"law": "normal", "mean": 0, "sd": scale}
        case "truncnorm", [low, math.inf] if low <= 0:
            return {"law": "normal", "mean": -low * scale, "sd": scale}
    return None


def _counting(name: str, shapes: list[float]) -> dict[str, Any] | None:
    match name, shapes:
        case "poisson", [mean]:
            return {"law": "poisson", "mean": mean}
        case "geom", [p]:
            return {"law": "geometric", "p": p}
        case "binom", [n, p]:
            return {"law": "binomial", "n": n, "p": p}
    return None


def size_of_law(law: Any) -> dict[str, Any]:
    """The same distribution in the problem file's form. One that has no such form is refused, never approximated."""
    if hasattr(law, "xk") and not hasattr(law, "dist"):  # rv_discrete(values=...) needs no freezing
        law = law()
    if not hasattr(law, "dist"):
        raise InputError("a scipy.stats law must be frozen, as in scipy.stats.gamma(2, scale=3)")
    name = law.dist.name
    keys = [*(law.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    stated = {"loc": 0, "scale": 1} | dict(zip(keys, law.args, strict=False)) | law.kwds
    if any(np.ndim(value) for value in stated.values()):
        raise InputError(f"this {name} law has arrays as parameters; give one law for each item")
    *shapes, loc, scale = (float(stated[key]) for key in keys)
    low, high = map(float, law.support())
    if math.isnan(low):
        raise InputError(f"the parameters of this {name} law are invalid")
    if name == "norm":
        if (negative := law.cdf(0)) > 1e-9:
            message = f"a normal law is conditioned on being 0 or more; here that cuts off up to {negative:.0e} of it"
            warnings.warn(message, stacklevel=2)
        return {"law": "normal", "mean": loc, "sd": scale}
    if low < -1e-12 * scale:
        raise InputError(f"a size is never negative, but this {name} law starts at {low}")
    if size := _continuous(name, shapes, scale):
        return size | ({"shift": low} if low > 1e-12 * scale else {})
    if loc == 0 and (size := _counting(name, shapes)):
        return size
    if hasattr(law.dist, "xk"):
        return {"values": law.dist.xk + loc, "probs": law.dist.pk}
    if hasattr(law.dist, "pmf") and high - low < MOST_VALUES:
        values = np.arange(low, high + 0.5)
        return {"values": values, "probs": law.pmf(values)}
    raise InputError(f"lecam has no law like this {name}; give samples of it, such as law.rvs(10_000)")
