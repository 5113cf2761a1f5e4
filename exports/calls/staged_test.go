package calls

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

const longPrec = 64 * (work.Piece + 2)

// sparse returns 2^(exp-1), or the float after it, so that a scan of its limbs goes to the end.
// It lies on the heap, since its address is passed as a number.
//
//go:noinline
func sparse(prec, exp int64, last uint64) *ball.Ball {
	limbs := make([]uint64, float.Words(prec))
	limbs[0] = last << (uint(-prec) % 64)
	limbs[len(limbs)-1] |= 1 << 63
	return &ball.Ball{Mid: float.Float{Prec: prec, Sign: 1, Exp: exp, D: &limbs[0]}}
}

func sameBall(x, y *ball.Ball) bool {
	a, b := &x.Mid, &y.Mid
	return x.Rad == y.Rad && a.Sign == b.Sign && a.Exp == b.Exp && (!a.IsRegular() || slices.Equal(a.Limbs(), b.Limbs()))
}

// realOperations lists the parameters of each operation that writes floats or balls and takes no other object.
func realOperations(t *testing.T) map[int][]string {
	manifest, err := os.ReadFile("../abi.txt")
	if err != nil {
		t.Fatal(err)
	}
	const parameter = `(?:lmb_float|lmb_ball|lmb_round|u?int64_t|double|lmb_status \*|int64_t \*)`
	found := map[int][]string{}
	for _, m := range regexp.MustCompile(`lmb_(\w+)\(((?:`+parameter+`(?:, )?)+)\)`).FindAllStringSubmatch(string(manifest), -1) {
		if operation := slices.Index(Names[:], m[1]); operation >= 0 && resultsOf[operation].words != nil {
			found[operation] = strings.Split(m[2], ", ")
		}
	}
	return found
}

// A long result is written between polls, and a long operand is scanned between them. Whichever poll is the last, the
// destination must not have changed by then.
func TestACancelLeavesRealResultsAsTheyWere(t *testing.T) {
	const mostPolls = 24
	// With more threads, the count of polls would differ from run to run.
	defer func(before int) { work.Threads = before }(work.Threads)
	work.Threads = 1
	operations, finished := realOperations(t), 0
	inexact := sparse(longPrec, 1, 0)
	inexact.Rad = radius.Upper(1, -longPrec)
	for _, scene := range []struct {
		prec    int64
		operand *ball.Ball
	}{{53, inexact}, {longPrec, inexact}, {longPrec, sparse(longPrec, -1<<40, 1)}} {
		before := sparse(scene.prec, 7, 1)
		for operation, parameters := range operations {
			// run returns the results. A long one's limbs are lent by the host, as the front's are.
			run := func(h *worktest.Host, monitored bool) (results []*ball.Ball, side round.Side, failure *work.Failure) {
				a := new(Arguments)
				for word, parameter := range parameters {
					switch {
					case slices.Contains(resultsOf[operation].words, word):
						z := *before
						z.Mid.D = &h.Allocate(float.Words(scene.prec))[0]
						copy(z.Mid.Limbs(), before.Mid.Limbs())
						results, a[word] = append(results, &z), uint64(uintptr(unsafe.Pointer(&z)))
					case parameter == "lmb_float" || parameter == "lmb_ball":
						a[word] = uint64(uintptr(unsafe.Pointer(scene.operand)))
					case strings.HasSuffix(parameter, "*"):
						a[word] = uint64(uintptr(unsafe.Pointer(&h.Allocate(1)[0])))
					case parameter == "double":
						a[word] = math.Float64bits(2)
					case parameter != "lmb_round":
						a[word] = 2
					}
				}
				held := h.Held.Load()
				failure = h.Run(func(c *work.Context) { c.Monitored = monitored; side = Run(c, int32(operation), a) })
				if h.Held.Load() != held {
					t.Errorf("%s leaks %d words", Names[operation], h.Held.Load()-held)
				}
				return results, side, failure
			}
			name := fmt.Sprintf("%s to %d bits", Names[operation], scene.prec)
			run(&worktest.Host{FailPoll: mostPolls}, true) // to fill the caches
			calm := &worktest.Host{FailPoll: mostPolls}
			results, side, failure := run(calm, true)
			if failure == nil {
				finished++
				want, wantSide, _ := run(new(worktest.Host), false)
				if side != wantSide || !slices.EqualFunc(results, want, sameBall) {
					t.Errorf("%s gives another result under a monitor", name)
				}
				if calm.Polls.Load() == 0 {
					continue
				}
				results, _, failure = run(&worktest.Host{FailPoll: calm.Polls.Load()}, true)
			}
			if failure == nil || failure.Code != work.Cancelled || slices.ContainsFunc(results, func(z *ball.Ball) bool { return !sameBall(z, before) }) {
				t.Errorf("%s: the failure is %v, or the destination has changed", name, failure)
			}
		}
	}
	if finished < len(operations) || len(operations) < 100 {
		t.Errorf("only %d runs of %d operations came to their end", finished, len(operations))
	}
}
