@tool
extends RefCounted
## The functions of formulas that GDScript lacks.


static func sat(x: float) -> float:
	return clampf(x, 0.0, 1.0)


static func rint(x: float) -> float:
	return floorf(x + 0.5)


static func log2(x: float) -> float:
	# Rounded, so that a power of two gives a whole number.
	return snappedf(log(x) / log(2.0), 1.0 / (1 << 40)) if x > 0.0 else log(x)


static func log10(x: float) -> float:
	return log(x) / log(10.0)


## A formula's result, rounded down and kept within bounds.
static func whole(x: float, low: int, high: int) -> int:
	return low if is_nan(x) else int(clampf(floorf(x), low, high))
