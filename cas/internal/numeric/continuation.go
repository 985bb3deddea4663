package numeric

import (
	"math"
	"math/cmplx"
)

// Analytic continuation by Taylor steps. The coefficients of a solution of
// p2*w'' + p1*w' + p0*w = 0 about an ordinary point obey a short recurrence,
// and each step stays well inside their radius of convergence. The method is
// stable along a path on which no other solution grows faster.

const maxSteps = 50_000

// polynomial holds ascending coefficients.
type polynomial [5]complex128

// about returns the coefficients of p(z + h) as a polynomial in h.
func (p polynomial) about(z complex128) polynomial {
	for i := range p {
		for j := len(p) - 2; j >= i; j-- {
			p[j] += z * p[j+1]
		}
	}
	return p
}

// equation is a linear equation; p[n] multiplies the n-th derivative.
type equation struct {
	p        [3]polynomial
	singular []complex128
}

// germ is a solution at the point z: its value and slope are w and dw, times
// exp(scale).
type germ struct{ z, w, dw, scale complex128 }

func (g germ) value() complex128 { return g.w * cmplx.Exp(g.scale) }

// follow continues g along the polygon through the given points.
func (e *equation) follow(g germ, path ...complex128) germ {
	steps := 0
	for _, target := range path {
		for g.z != target {
			if steps++; steps > maxSteps || cmplx.IsNaN(g.w) {
				return germ{w: cmplx.NaN()}
			}
			g = e.step(g, target)
		}
	}
	return g
}

// step moves g towards target, by less than half the way to a singular point
// and than a local wavelength.
func (e *equation) step(g germ, target complex128) germ {
	p := [3]polynomial{e.p[0].about(g.z), e.p[1].about(g.z), e.p[2].about(g.z)}
	reach := 2 / (norm(p[1][0]/p[2][0]) + math.Sqrt(norm(p[0][0]/p[2][0])))
	for _, s := range e.singular {
		reach = min(reach, 0.4*cmplx.Abs(g.z-s))
	}
	if length := cmplx.Abs(target - g.z); length > reach {
		target = g.z + (target-g.z)*complex(reach/length, 0)
	}
	h := target - g.z

	// In the variable (z - g.z)/h the step has length 1.
	for order, factor := range [...]complex128{h / p[2][0] * h, h / p[2][0], 1 / p[2][0]} {
		for j := range p[order] {
			p[order][j] *= factor
			factor *= h
		}
	}
	var c [120]complex128
	c[0], c[1] = g.w, g.dw*h
	w, dw := c[0]+c[1], c[1]
	for n, small := 0, 0; n+2 < len(c) && small < 4; n++ {
		var sum complex128
		for j := range min(n+1, len(p[0])) {
			m := n - j
			sum += p[0][j]*c[m] + p[1][j]*number(m+1)*c[m+1] + p[2][j]*number((m+1)*(m+2))*c[m+2]
		}
		c[n+2] = sum * complex(-1/float64((n+1)*(n+2)), 0)
		w += c[n+2]
		dw += number(n+2) * c[n+2]
		if small++; float64(n+2)*norm(c[n+2]) > epsilon*norm(dw) {
			small = 0
		}
	}
	g = germ{target, w, dw / h, g.scale}
	if size := norm(w) + norm(dw); size > 1e100 || (size < 1e-100 && size > 0) {
		s := complex(size, 0)
		g = germ{target, g.w / s, g.dw / s, g.scale + log(s)}
	}
	return g
}
