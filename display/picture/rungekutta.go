package picture

// The embedded Runge–Kutta pair of orders 5 and 4 of Dormand and Prince (1980):
//
//	k[i] = f(t + c[i]*h, u + h*Σ a[i][j]*k[j]),   error = h*Σ e[j]*k[j].
//
// The last stage is taken at the new point. Towards a pole, or the edge of the
// domain of f, the steps shrink without end; that is where a solution stops.

import (
	"math"
	"slices"
)

var (
	stageTimes   = [...]float64{0, 1. / 5, 3. / 10, 4. / 5, 8. / 9, 1, 1}
	stageWeights = [...][]float64{
		{},
		{1. / 5},
		{3. / 40, 9. / 40},
		{44. / 45, -56. / 15, 32. / 9},
		{19372. / 6561, -25360. / 2187, 64448. / 6561, -212. / 729},
		{9017. / 3168, -355. / 33, 46732. / 5247, 49. / 176, -5103. / 18656},
		{35. / 384, 0, 500. / 1113, 125. / 192, -2187. / 6784, 11. / 84},
	}
	errorWeights = [...]float64{71. / 57600, 0, -71. / 16695, 71. / 1920, -17253. / 339200, 22. / 525, -1. / 40}
)

const (
	tolerance = 1e-8
	maxSteps  = 50_000 // of one solution in one direction
)

// A system sets du to the derivative of the state u at the time t.
type system func(t float64, u, du []float64)

// A state is a point of a solution.
type state struct {
	t float64
	u []float64
}

// solve follows the solution from start to the time end, or as far as it
// exists and goOn allows. It takes no step longer than longest.
func (f system) solve(start state, end, longest float64, goOn func(state) bool) []state {
	var slopes [len(stageTimes)][]float64
	for i := range slopes {
		slopes[i] = make([]float64, len(start.u))
	}
	states, now := []state{start}, start
	h := math.Copysign(longest/16, end-start.t)
	for range maxSteps {
		if now.t == end || math.Abs(h) < 1e-8*longest {
			break
		}
		last := math.Abs(h) >= math.Abs(end-now.t)
		if last {
			h = end - now.t
		}
		next, excess := f.step(now, h, &slopes)
		if excess <= 1 {
			if last {
				next.t = end
			}
			if now, states = next, append(states, next); !goOn(now) {
				break
			}
		}
		if math.IsNaN(excess) {
			h /= 4
		} else {
			h *= min(max(0.9*math.Pow(excess, -0.2), 0.2), 4)
		}
		h = min(max(h, -longest), longest)
	}
	return states
}

// step returns the state after a step h, and its error as a multiple of the tolerance.
func (f system) step(now state, h float64, slopes *[len(stageTimes)][]float64) (next state, excess float64) {
	u := slices.Clone(now.u)
	for i, weights := range stageWeights {
		for n := range u {
			u[n] = now.u[n]
			for j, weight := range weights {
				u[n] += h * weight * slopes[j][n]
			}
		}
		f(now.t+stageTimes[i]*h, u, slopes[i])
	}
	for n := range u {
		estimate := 0.0
		for j, weight := range errorWeights {
			estimate += h * weight * slopes[j][n]
		}
		size := max(math.Abs(u[n]), math.Abs(now.u[n]), 1e-4)
		if size > largest {
			return next, math.NaN()
		}
		excess = max(excess, math.Abs(estimate)/(tolerance*size))
	}
	return state{now.t + h, u}, excess
}

// through follows a solution both ways from start over the times r, and returns it in the order of time.
func (f system) through(start state, r Interval, longest float64, goOn func(state) bool) []state {
	before := f.solve(start, min(r.From, start.t), longest, goOn)
	slices.Reverse(before)
	return append(before, f.solve(start, max(r.To, start.t), longest, goOn)[1:]...)
}
