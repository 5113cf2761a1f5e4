package work

import (
	"runtime"
	"sync/atomic"
	"time"
)

// Threads is the most goroutines that one call keeps busy. It changes only while no arithmetic runs.
var Threads = runtime.GOMAXPROCS(0)

// Workers returns how many goroutines Parallel would use for this many tasks. A task itself has only one.
func (c *Context) Workers(tasks int) int {
	if _, inTask := c.Host.(*member); inTask {
		return 1
	}
	return max(1, min(tasks, Threads))
}

// Parallel runs f for each task from 0 to tasks-1, in any order, and returns once none is running. A task takes
// scratch from the context that it is given, and loses it when it ends. The first failure stops the other tasks at
// their next poll, and becomes the caller's. Tasks count equally in progress.
func (c *Context) Parallel(tasks int, f func(c *Context, task int)) {
	workers := c.Workers(tasks)
	if workers == 1 {
		c.Serial(tasks, f)
		return
	}
	steps := c.Steps(1)
	steps.At(0, 1)
	t := &team{caller: c, tasks: tasks, workers: workers, run: f}
	ended := make(chan struct{}, workers)
	for range workers - 1 {
		go func() {
			t.serve(&member{Host: c.Host, team: t}, nil)
			ended <- struct{}{}
		}()
	}
	t.serve(&member{Host: c.Host, team: t, leads: true}, c.block[c.used:])
	// The caller goes on polling while it waits, or a cancel would have to wait for the others' tasks.
	tick := time.NewTicker(time.Millisecond)
	defer tick.Stop()
	for running := workers - 1; running > 0; {
		select {
		case <-ended:
			running--
		case <-tick.C:
			t.failure.CompareAndSwap(nil, Try(c.poll))
		}
	}
	if failure := t.failure.Load(); failure != nil {
		panic(failure)
	}
	steps.Done()
}

// Serial is Parallel for work that is too small to share: it runs the tasks in order, on c.
func (c *Context) Serial(tasks int, f func(c *Context, task int)) {
	steps, mark := c.Steps(tasks), c.Mark()
	for task := range tasks {
		steps.At(task, 1)
		f(c, task)
		c.Release(mark)
	}
	steps.Done()
}

// A team is the shared state of one call of Parallel.
type team struct {
	caller         *Context
	tasks, workers int
	run            func(*Context, int)
	taken          atomic.Int64
	failure        atomic.Pointer[Failure]
}

// serve runs tasks until none is left or one has failed.
func (t *team) serve(m *member, scratch []uint64) {
	var c Context
	c.Begin(m, scratch)
	c.Monitored = t.caller.Monitored
	defer c.End()
	t.failure.CompareAndSwap(nil, Try(func() {
		mark := c.Mark()
		for t.failure.Load() == nil {
			task := int(t.taken.Add(1)) - 1
			if task >= t.tasks {
				return
			}
			// The tasks that run side by side share one stretch of the progress.
			first := task - task%t.workers
			c.start, c.width = float64(first)/float64(t.tasks), float64(min(t.workers, t.tasks-first))/float64(t.tasks)
			t.run(&c, task)
			c.Release(mark)
		}
	}))
}

// A member is the host of one goroutine of a team. Only the caller's goroutine, which leads, polls the real host,
// so that progress never goes back.
type member struct {
	Host
	*team
	leads bool
}

func (m *member) Poll(progress float64) {
	if failure := m.failure.Load(); failure != nil {
		panic(failure)
	}
	if c := m.caller; m.leads {
		c.reached = max(c.reached, c.start+c.width*progress)
		c.poll()
	}
}

// Caller returns the host that the call began with, in a task too.
func (c *Context) Caller() Host {
	if m, inTask := c.Host.(*member); inTask {
		return m.Host
	}
	return c.Host
}
