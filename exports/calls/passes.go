package calls

import (
	"slices"
	"strings"
)

// passWords are the first words, after the type, of the operations on single numbers whose time is linear in their size.
var passWords = strings.Fields(`set get neg abs add sub cmp and or xor not bit shift encode decode ldexp frexp next min max copysign
	floor ceil trunc round rint dim widen sum test overlaps contains union intersection`)

// Operations whose names end so divide, multiply or change the base.
var heavyWords = strings.Fields("str rat ratio")

// onlyPasses marks those operations. Any other reports its progress from its own loops.
var onlyPasses = func() (marks [len(Names)]bool) {
	for operation, name := range Names {
		words := strings.Split(name, "_")
		marks[operation] = len(words) > 1 && slices.Contains([]string{"int", "float", "ball"}, words[0]) &&
			slices.Contains(passWords, words[1]) && !slices.Contains(heavyWords, words[len(words)-1])
	}
	return marks
}()
