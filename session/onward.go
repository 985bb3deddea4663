package session

// pointOnward says what is left to do when there is no answer.
func (c *call) pointOnward(problem) {
	c.remark("`odsolve(ode, series)` gives a Taylor series, and `odeplot` draws solutions.")
}
