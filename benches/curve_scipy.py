"""The ground curve of curve.anchor with brentq and quad. Prints the best time, then the 200 displacements."""

import timeit
from dataclasses import dataclass
from math import exp, log, radians, sin

from scipy.integrate import quad
from scipy.optimize import brentq

P0, R0, RA = 5e6, 3.0, 3.5


@dataclass
class Rock:
    ucs: float
    mb: float
    s: float
    a: float
    modulus: float
    nu: float
    dilation: float

    def __post_init__(self) -> None:
        self.k = (1 + sin(radians(self.dilation))) / (1 - sin(radians(self.dilation)))
        self.compliance = (1 + self.nu) / self.modulus

    def excess(self, stress: float) -> float:
        return float(self.ucs * (self.mb * stress / self.ucs + self.s) ** self.a)

    def level(self, stress: float) -> float:
        return float((self.mb * stress / self.ucs + self.s) ** (1 - self.a))

    def radial(self, r1: float, p1: float, r: float) -> float:
        level = self.mb * (1 - self.a) * log(r / r1) + self.level(p1)
        return float(self.ucs / self.mb * (level ** (1 / (1 - self.a)) - self.s))

    def inward(self, r1: float, p1: float, r2: float, p2: float, u2: float) -> float:
        """The displacement at the inside of a yielded ring, from that at its outside."""
        k, nu, a = self.k, self.nu, self.a
        rate, power, end = k + 1, a / (1 - a), log(r2 / r1)
        start, slope = self.level(p1), self.mb * (1 - a)
        integral = quad(
            lambda t: exp(rate * t) * (start + slope * t) ** power, 0, end, epsrel=1e-9
        )[0]
        spread = (r2 / r1) ** k
        relief = r2 * spread * (P0 - p2) - r1 * (P0 - p1)
        strain = (1 - 2 * nu) * relief - (1 - nu) * (k - 1) * r1 * self.ucs * integral
        return float(u2 * spread + self.compliance * strain)


HOST = Rock(12e6, 0.7, 0.0003, 0.53, 1.5e9, 0.3, 5)
RING = Rock(40e6, 4, 0.02, 0.5, 1.8e9, 0.25, 10)


def host(pa: float, critical: float) -> float:
    if pa >= critical:
        return HOST.compliance * (P0 - pa) * RA
    r = RA * exp((HOST.level(critical) - HOST.level(pa)) / (HOST.mb * (1 - HOST.a)))
    return HOST.inward(RA, pa, r, critical, HOST.compliance * (P0 - critical) * r)


def lame(r1: float, p1: float, deviator: float, r: float) -> float:
    mean = p1 + deviator / r1**2
    return RING.compliance * ((1 - 2 * RING.nu) * (mean - P0) * r + deviator / r)


def wall(pi: float, critical: float) -> float:
    def front(r1: float) -> tuple[float, float]:
        p1 = RING.radial(R0, pi, r1)
        return p1, RING.excess(p1) * r1**2 / 2

    def gap(r1: float, p1: float, deviator: float) -> float:
        pa = p1 + deviator * (1 / r1**2 - 1 / RA**2)
        return lame(r1, p1, deviator, RA) - host(pa, critical)

    first_yield = front(R0)[1]
    if gap(R0, pi, first_yield) >= 0:
        deviator = brentq(lambda b: gap(R0, pi, b), 0, first_yield)
        return lame(R0, pi, deviator, R0)
    if gap(RA, *front(RA)) >= 0:
        r1 = brentq(lambda r: gap(r, *front(r)), R0, RA)
        p1, deviator = front(r1)
        return RING.inward(R0, pi, r1, p1, lame(r1, p1, deviator, r1))
    pa = front(RA)[0]
    return RING.inward(R0, pi, RA, pa, host(pa, critical))


def curve() -> list[float]:
    critical = brentq(lambda p: 2 * p + HOST.excess(p) - 2 * P0, 0, P0)
    return [wall(P0 * index / 199, critical) for index in range(200)]


print(min(timeit.repeat(curve, number=1, repeat=30)), *curve())
