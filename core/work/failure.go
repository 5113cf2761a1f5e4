package work

import "fmt"

// A Code is a kind of failure. It has the values of the negative lmb_status.
type Code int32

const (
	Handle Code = -1 - iota
	Argument
	Parse
	Domain
	DivideByZero
	NoInverse
	Singular
	Shape
	Undecided
	Buffer
	Limit
	Memory
	Cancelled
	Unsupported
	Engine
)

// MaxBits is the size of the largest integer and the highest precision that a caller may ask for: LMB_MAX_BITS.
const MaxBits = 1 << 36

// A Failure ends a call. It travels as a panic, so that arithmetic has no error paths of its own.
type Failure struct {
	Code    Code
	Message string
	// Written says that the call has completed its results, and that its contract is to leave them.
	Written bool
}

func (f *Failure) Error() string { return f.Message }

// Fail ends the current call. Its callers write a destination only after their last chance to fail.
func Fail(code Code, format string, args ...any) {
	panic(&Failure{Code: code, Message: fmt.Sprintf(format, args...)})
}

// Recovered turns the value of recover() into a Failure. Any panic but Fail's is a fault of ours.
func Recovered(value any) *Failure {
	if f, ok := value.(*Failure); ok || value == nil {
		return f
	}
	return &Failure{Code: Engine, Message: fmt.Sprint("internal error: ", value)}
}

// Try runs f and returns its failure, or nil.
func Try(f func()) (failure *Failure) {
	defer func() { failure = Recovered(recover()) }()
	f()
	return nil
}

// CheckBits fails unless a result of this many bits is within the limit.
func CheckBits(bits uint64) {
	if bits > MaxBits {
		Fail(Limit, "the result needs at least %d bits, and the limit is %d", bits, uint64(MaxBits))
	}
}
