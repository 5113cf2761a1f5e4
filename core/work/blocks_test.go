package work_test

import (
	"runtime"
	"testing"

	"limbic/core/work"
	"limbic/core/work/worktest"
)

func TestOnlyACancelledCallLeavesADiscardRunning(t *testing.T) {
	for _, cancelled := range []bool{false, true} {
		host, allowed, ended := new(worktest.Host), make(chan struct{}), make(chan struct{})
		if cancelled {
			host.FailPoll = 2
		}
		failure := host.Run(func(c *work.Context) {
			c.Discard(func(work.Host) {
				for !cancelled && host.Polls.Load() < 3 {
					runtime.Gosched()
				}
				if cancelled {
					<-allowed
				}
				close(ended)
			})
		})
		// Had the cancelled call waited, it would never have come here.
		select {
		case <-ended:
		default:
			if !cancelled {
				t.Error("the call ended before its discard")
			}
		}
		if close(allowed); failure != nil {
			t.Error(failure)
		}
		<-ended
	}
}

func TestABlockGoesBackIfItsFillingFails(t *testing.T) {
	host := worktest.Host{FailPoll: 1}
	failure := host.Run(func(c *work.Context) { c.Block(4*work.Piece, func(block []uint64) { work.Clear(c, block) }) })
	if failure == nil || failure.Code != work.Cancelled || host.Held.Load() != 0 {
		t.Errorf("failure %v, and %d words held", failure, host.Held.Load())
	}
}
