package table

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
	"unicode/utf16"

	"limbic/core/array"
	"limbic/core/edge"
	"limbic/core/element"
	"limbic/core/kinds"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

var floats = element.Type{Kind: element.Float, Prec: 200}

func read(c *work.Context, t element.Type, source, options string) *array.Array {
	table := Open(c, []byte(source), options)
	z := array.New(c, t, table.Shape()...)
	table.Read(z)
	return z
}

func written(c *work.Context, x *array.Array, options string) string {
	var out strings.Builder
	Write(c, func(piece string) { out.WriteString(piece) }, func(int64) {}, x, options)
	return out.String()
}

// outcome gives the numbers with a slash after each row, or the message.
func outcome(t element.Type, source, options string) (result string) {
	if failure := new(worktest.Host).Run(func(c *work.Context) {
		result = strings.ReplaceAll(written(c, read(c, t, source, options), "delimiter=space"), "\n", "/")
	}); failure != nil {
		return "! " + failure.Message
	}
	return result
}

func wide(text string, big bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if big {
			unit = unit<<8 | unit>>8
		}
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

func TestOneTableSavedInManyWays(t *testing.T) {
	const plain = "x,y\n1.5,-2\n1234.25,0.1\n"
	for _, source := range []string{
		plain, "\ufeff" + plain, plain + "\x1a", wide("\ufeff😀\n"+plain, false), wide("\ufeff"+plain, true), wide(plain, false), wide(plain, true),
		"L\xe4nge,\xb5m\r\n1.5,-2\r\n1234.25,0.1",
		"1.5,-2\r1234.25,0.1\r", "1.5, -2\n1234.25, 0.1", "1.5,-2,\n1234.25,0.1,\n", "1.5,-2,,\n1234.25,0.1\n",
		"1.5\t-2\n1234.25\t0.1", "  1.5   -2\n1234.25 \t 0.1  ", "| x | y |\n|---|---|\n| 1.5 | -2 |\n| 1234.25 | 0.1 |",
		"1,5;-2\n1234,25;0,1", "1,5;−2\n1.234,25;0,1", "1,5\t-2\n1 234,25\t0,1", "1,5 -2\n1\u00a0234,25 0,1", "1.5;-2\n1'234.25;.1",
		`"1.5","-2"` + "\n" + `"1,234.25", "0.1"`, `"1,5",-2` + "\n" + `"1234,25","0,1"`, "sep=;\nx;y\n1,5;-2\n1234,25;1E-01",
		"Results for 2024, second run\n\n" + plain, "Results,,\n,,\n,x,y\n,1.5,-2\n,,\n,1234.25,0.1\n,,\n", "Run,7\n2024-01-05\n" + plain,
		"Run 7 of 2024\n1.5 -2\n1234.25 0.1", "\"a \"\"long\"\",\nname\",y\nmm,kg\n1.5,-2\n1234.25,0.1", "Run #,x10\n3/2,-0x2\n1_234.25,1d-1",
		"# 1,2,3\n1.5,-2 # first\n\n  # more\n1234.25,0.1#last", "\"Unclosed title\n" + plain,
	} {
		if got := outcome(floats, source, ""); got != "1.5 -2/1234.25 0.1/" {
			t.Errorf("%q gives %s", source, got)
		}
	}
}

func TestDoubtsFaultsAndOptions(t *testing.T) {
	for _, row := range [][3]string{ // the text, the options, and the numbers or part of the message
		{"", "", ""},
		{"x\n1\n2", "", "1/2/"},
		{"1,5\n2,25", "", `! line 1: cannot tell whether the comma in "1,5" parts columns or belongs to a number: give delimiter=comma or delimiter=none`},
		{"Lengths, in mm\n1,5\n2,25", "", "! line 2: cannot tell"},
		{"7\n1,5\n2", "", "! line 2: cannot tell"},
		{"1,234.5\n2,345.5", "", "! line 1: cannot tell"},
		{"1 234,5\n2 345,5", "", "! line 1: cannot tell"},
		{"a 1,5\nb 2,5", "columns=1", "! delimiter=comma or delimiter=space"},
		{"1,5\n2,25", "decimal=comma", "1.5/2.25/"},
		{"1,5\n2,25", "delimiter=none", "1.5/2.25/"},
		{"1,5\n2,25", "delimiter=,", "1 5/2 25/"},
		{"1,5\n2,25", "decimal=point", "1 5/2 25/"},
		{"x,y\n1,5\n2,25", "", "1 5/2 25/"},
		{"\"1,5\"\n\"2,25\"", "", "1.5/2.25/"},
		{"100 200\n300 400", "", "100 200/300 400/"},
		{"1.234 2", "", "1.234 2/"},
		{"1;1.234", "", `! line 1, column 2: "1.234" may have decimals or a group of digits: give decimal=point or decimal=comma`},
		{"1\t1,234", "", "! may have decimals"},
		{"1;1.234", "decimal=comma", "1 1234/"},
		{"1,234\t12,34,567", "", "1234 1234567/"},
		{"1,234;0,123", "", "1.234 0.123/"},
		{"1.5;2\n3;2,5", "", "! mixes decimal points (line 1, column 1"},
		{"1.5;2", "decimal=comma", "! is not a number with decimal=comma"},
		{"x,y\n1,5,2,5", "", "! line 1 has 2 names and line 2 has 4 cells"},
		{"1.5,oops\n3.5,4", "", `! line 1, column 2: "oops" is not a number`},
		{"x,y\noops,2.5\n3.5,4", "", "! line 2, column 1"},
		{"1.5x\n2\n3", "", "! line 1, column 1"},
		{"x\nO.5\n2\n3", "", "! line 2, column 1"},
		{"x\nabout 12\n2\n3", "", "! line 2, column 1"},
		{"about 1.5\n2\n3", "", "! line 1, column 1"},
		{"Run 7\n2\n3", "", "2/3/"},
		{"x\n１２．５\n2\n3", "", "! line 2, column 1"},
		{"who,x,y\nann,about 1.5,2\nbob,3,4", "columns=1,2", "! line 2, column 2"},
		{"ann,1.5x\nbob,3", "columns=1", "! line 1, column 2"},
		{"ann,oops,2\nbob,3,4", "columns=1", "! line 1, column 2"},
		{"ann oops 2\nbob 3 4", "columns=1,2", "! line 1, column 2"},
		{"name,x\nan\x00n,1.5\nbob,3", "columns=1", "1.5/3/"},
		{"NA\n2\n3", "", "! line 1, column 1"},
		{"1.5,oops\n3.5,4", "columns=1", "! line 1, column 2"},
		{"name,2023,2024\n1,2,3", "", "! give skip=1"},
		{"name,2023,2024\n1,2,3", "header=1", "1 2 3/"},
		{"x,y\n1,2", "header=0", "! line 1, column 1"},
		{"\"a\r\nb\",c\r\n1,2\r\n\r\n3,x\r\n5,6", "", "! line 5, column 2"},
		{"1.5,2\n#N/A,3\n4,5", "", "! line 2, column 1"},
		{"1.5,2\n#N/A,3\n4,\n", "missing=nan", "1.5 2/nan 3/4 nan/"},
		{"1\t\t3\n4\t5\t6", "", "! line 1, column 2"},
		{"x,y,z\n1,2,\n4,5,", "", "! line 2, column 3"},
		{"1,2,3\n4,5\n6,7,8", "", "! line 1 has 3 cells and line 2 has 2"},
		{"1.5,2\n3,4\nTotal,6", "", "! give rows=2"},
		{"1.5,2\n3,4\nSource: ours", "rows=2", "1.5 2/3 4/"},
		{"who,x,y\nrun #1,1,2\n\"b, c\",3,4", "", "! line 2, column 1"},
		{"who,x,y\nrun #1,1,2\n\"b, c\",3,4", "columns=-1,1", "2 1/4 3/"},
		{"Sample 1\t2.5\nSample 2\t3.5", "columns=1", "2.5/3.5/"},
		{"a,1.5\nb,2\nTotal,3.5", "columns=1", "! give rows=2 to leave it out, or rows=3"},
		{"a,1.5\nb,2\nTotal,3.5", "columns=1 rows=3", "1.5/2/3.5/"},
		{"1 2", "columns=2", "! the table has 2 columns"},
		{"9 9 9\n% c\n1:2", "skip=1 comment=% delimiter=:", "1 2/"},
		{"only\nwords", "", "! no row of numbers"},
		{"[1 +/- 0.5] 2", "", "! would lose its radius"},
		{"1/0 2", "", "! line 1, column 1"},
		{"PK\x03\x04", "", "! workbook"},
		{"\xff\xfe1\x002", "", "! cut short"},
		{"\xff\xfe\x00\x007\x00\x00\x00", "", "7/"},
		{"1", "digits=3", "! not an option"},
		{"1", "skip=-1", "! must be a count"},
		{"1", "delimiter=.", "! must be comma"},
	} {
		got := outcome(floats, row[0], row[1])
		if part, fails := strings.CutPrefix(row[2], "! "); got != row[2] && !(fails && got != "" && got[0] == '!' && strings.Contains(got, part)) {
			t.Errorf("%q with %q gives %q, want %q", row[0], row[1], got, row[2])
		}
	}
}

func TestBallCells(t *testing.T) {
	for _, source := range []string{"[1.5 +/- 0.25] 2", "1.5 +/- 0.25 2", "1.5±0.25,2", "[1,5 +- 0,25];2", "1.5 \xb1 0.25\t2"} {
		if got := outcome(element.Type{Kind: element.Ball, Prec: 64}, source, ""); got != "[0x1.8p+0 +/- 0x1p-2] 2/" {
			t.Errorf("%q gives %s", source, got)
		}
	}
}

func TestDescription(t *testing.T) {
	var got strings.Builder
	Open(worktest.Context(), []byte("Title\nwho;\"a \"\"b\"\"\";\xb5\nx;1,5;2\n"), "columns=-1,1").Describe(func(piece string) { got.WriteString(piece) })
	const want = "encoding=latin-1\ndelimiter=semicolon\ndecimal=comma\nskip=0\nheader=2\nrows=1\ncolumns=2,1\n" +
		"skipped=Title\nskipped=who;\"a \"\"b\"\"\";µ\nname=µ\nname=a \"b\"\n"
	if got.String() != want {
		t.Errorf("got %q", got.String())
	}
}

// Short decimals are the cells most easily taken for something else.
func TestWhatIsWrittenReadsBackWithNoOptions(t *testing.T) {
	c, r := worktest.Context(), edge.New(1)
	for range 4000 {
		mark, kind := c.Mark(), edge.Pick(r, element.Float, element.Ball, element.QD)
		x := array.New(c, element.Type{Kind: kind, Prec: 80}, 1+r.IntN(3), 1+r.IntN(4))
		var want []string
		x.Each(c, func(one element.Run, _ int) {
			value := big.NewRat(r.Int64N(edge.Pick[int64](r, 10, 1000, 100000))-3, edge.Pick[int64](r, 1, 1, 8))
			kinds.Of(kind).Read(c, one, 0, value.String())
			want = append(want, value.String())
		})
		source := written(c, x, "delimiter="+edge.Pick(r, "comma", "semicolon", "tab", "space", "bar"))
		var got []string
		failure := work.Try(func() {
			z := read(c, x.Type, source, "")
			z.Each(c, func(one element.Run, _ int) {
				value, _ := new(big.Rat).SetString(cellOf(c, one, 0))
				got = append(got, value.String())
			})
			got, want = append(got, z.String()), append(want, x.String())
		})
		if failure != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%q gives %v, %v", source, got, failure)
		}
		c.Release(mark)
	}
}

func TestAnyTextIsReadOrRefused(t *testing.T) {
	r := edge.New(2)
	pieces := strings.Split("1~23~456~0~,~,~.~;~\t~ ~ ~\n~\n~\r~\"~#~[~]~+/-~-~e~x~NA~\xa0~\x00~/~|~sep=", "~")
	for range 30000 {
		var source string
		for range r.IntN(14) {
			source += edge.Pick(r, pieces...)
		}
		options := edge.Pick(r, "", "", "columns=-1", "columns=1", "header=1", "header=2 columns=3", "missing=0", "rows=0", "rows=1", "delimiter=space", "decimal=comma")
		if failure := new(worktest.Host).Run(func(c *work.Context) {
			Open(c, []byte(source), options).Describe(func(string) {})
			read(c, element.Type{Kind: element.Ball, Prec: 64}, source, options)
		}); failure != nil && (failure.Code == work.Engine || strings.Contains(failure.Message, "%!")) {
			t.Fatalf("%q with %q: %v", source, options, failure)
		}
	}
}

// Polls count the work, so this needs no clock.
func TestWorkIsLinear(t *testing.T) {
	for _, piece := range []string{"1.5,2\n", "1 ", "\"\n", "\"\"\"x\n", "[ ", " ", "a #", "title\n", ",", "1,234", "1 +/- "} {
		polls := func(n int) int64 {
			var h worktest.Host
			h.Run(func(c *work.Context) { Open(c, []byte(strings.Repeat(piece, n)+"\n1"), "") })
			return h.Polls.Load()
		}
		if short, long := polls(20000), polls(80000); long == 0 || long > 5*(short+1) {
			t.Errorf("%q: %d polls, and %d for four times as much", piece, short, long)
		}
	}
}

func TestInterruptions(t *testing.T) {
	source := wide(strings.Repeat("1,5;2\n", 3000), false)
	worktest.Interrupt(t, func(c *work.Context) { written(c, read(c, floats, source, ""), "") }, func() {}, func() bool { return true })
}
