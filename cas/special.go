package cas

func specialFunctions() map[string]function {
	gaussian := func(sign, square int) func(*Context, *Atom) Expr {
		return ofArgument(func(k *Context, u Expr) Expr {
			return k.Div(k.Scale(k.Exp(k.Mul(Int(square), u, u)), 2*sign, 1), k.Sqrt(Pi))
		})
	}
	overArgument := func(name string) func(*Context, *Atom) Expr {
		return ofArgument(func(k *Context, u Expr) Expr { return k.Div(k.Call(name, u), u) })
	}
	return map[string]function{
		"erf":  {odd: true, derivative: gaussian(1, -1)},
		"erfi": {odd: true, derivative: gaussian(1, 1)},
		"erfc": {derivative: gaussian(-1, -1)},
		"Ei":   {derivative: overArgument("exp")},
		"Si":   {odd: true, derivative: overArgument("sin")},
		"Ci":   {derivative: overArgument("cos")},
		"Shi":  {odd: true, derivative: overArgument("sinh")},
		"Chi":  {derivative: overArgument("cosh")},
		"LambertW": {
			derivative: func(k *Context, a *Atom) Expr { return k.Div(a.self, k.mul(a.args[0], k.Add(one, a.self))) },
			exp:        func(k *Context, a *Atom) Expr { return k.Div(a.args[0], a.self) },
		},
	}
}

// contiguousFunctions writes erfc through erf where both occur.
func (k *Context) contiguousFunctions(atoms []*Atom) rules {
	var found rules
	for _, a := range atoms {
		for _, b := range atoms {
			if a.Is("erfc") && b.Is("erf") {
				remember(&found, a.key, k.Sub(one, k.Call("erf", a.args[0])))
			}
		}
	}
	return found
}
