package session

// The commands that change the notebook and show nothing.

import (
	"odekernel/display"
)

func runUnassign(c *call) display.Value {
	c.forget = mapped(c.args, c.word)
	return nil
}

func runRestart(c *call) display.Value {
	c.done()
	c.restart = true
	return nil
}

func runWith(*call) display.Value { return nil }
