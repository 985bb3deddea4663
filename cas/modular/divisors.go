package modular

// GCD returns the greatest common divisor of two machine integers. It is not negative.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// LCM returns the least common multiple of two positive machine integers.
func LCM(a, b int) int { return a / GCD(a, b) * b }
