package kernel

import (
	"context"
	"maps"
	"slices"
)

type executeRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	StopOnError     bool              `json:"stop_on_error"`
	UserExpressions map[string]string `json:"user_expressions"`
}

type executeReply struct {
	outcome
	Count           int                        `json:"execution_count"`
	Payload         [0]empty                   `json:"payload"`
	UserExpressions map[string]expressionReply `json:"user_expressions"`
}

type expressionReply struct {
	outcome
	*displayData
}

type executeInput struct {
	Code  string `json:"code"`
	Count int    `json:"execution_count"`
}

func (s *server) execute(r request) executeReply {
	reply := executeReply{Count: s.count, UserExpressions: map[string]expressionReply{}}
	if r.aborted {
		reply.Status, reply.Count = "aborted", 0 // with the current count, JupyterLab numbers the cell as if it had run
		return reply
	}
	asked := executeRequest{StoreHistory: true, StopOnError: true}
	if err := parse(r, &asked); err != nil {
		reply.outcome = outcomeOf(err)
		return reply
	}
	stored := asked.StoreHistory && !asked.Silent
	if stored {
		s.count++
	}
	publish := func(kind string, content any) {
		if !asked.Silent {
			s.publish(r.header, kind, content)
		}
	}

	ctx, done := s.interruptible()
	defer done()
	publish("execute_input", executeInput{asked.Code, s.count})
	result, err := s.evaluate(ctx, asked.Code, publish)
	if stored {
		s.history.add(entry{line: s.count, input: asked.Code, output: result.Plain})
	}
	reply.outcome, reply.Count = outcomeOf(err), s.count
	if err != nil {
		publish("error", reply.Error)
		if asked.StopOnError && !asked.Silent {
			s.queue.abort()
		}
		return reply
	}
	for _, name := range slices.Sorted(maps.Keys(asked.UserExpressions)) {
		reply.UserExpressions[name] = s.evaluateExpression(ctx, asked.UserExpressions[name])
	}
	return reply
}

// evaluate runs code, publishes its output and returns its result.
func (s *server) evaluate(ctx context.Context, code string, publish func(kind string, content any)) (Bundle, error) {
	out := &outputArea{publish: publish, count: s.count}
	err := s.recovering(func() error { return s.evaluator.Execute(ctx, code, out.show) })
	return out.close(), err
}

func (s *server) evaluateExpression(ctx context.Context, code string) expressionReply {
	result, err := s.evaluate(ctx, code, func(string, any) {})
	if err != nil {
		return expressionReply{outcome: outcomeOf(err)}
	}
	return expressionReply{succeeded, &displayData{Data: result}}
}
