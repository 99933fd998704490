package records

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/gossiplab/gossiplab/internal/sim/run"
	"github.com/gossiplab/gossiplab/internal/sim/words"
)

// resave writes records as a spreadsheet might, with each cell changed by reformat.
func resave(records []run.Record, separator string, reformat func(column, cell string) string) string {
	text := strings.Join(readColumns, separator) + "\r\n"
	for _, record := range records {
		row := cells(record, readColumns)
		for i, cell := range row {
			row[i] = reformat(readColumns[i], cell)
			if strings.Contains(row[i], separator) {
				row[i] = `"` + row[i] + `"`
			}
		}
		text += strings.Join(row, separator) + "\r\n"
	}
	return text
}

func numbers(format func(number float64) string) func(column, cell string) string {
	return func(_, cell string) string {
		if number, err := strconv.ParseFloat(cell, 64); err == nil {
			return format(number)
		}
		return cell
	}
}

// grouped formats a number with three decimals and the given marks.
func grouped(thousands, mark string) func(column, cell string) string {
	return numbers(func(number float64) string {
		integer, fraction, _ := strings.Cut(fmt.Sprintf("%.3f", number), ".")
		count, _ := strconv.ParseInt(integer, 10, 64)
		return strings.ReplaceAll(words.Count(count), ",", thousands) + mark + fraction
	})
}

func replacing(pairs ...string) func(column, cell string) string {
	return func(column, cell string) string {
		if i := slices.Index(pairs, column); i >= 0 && i%2 == 0 {
			return pairs[i+1]
		}
		return cell
	}
}

func eachLine(text string, change func(cells []string) []string) (changed string) {
	for line := range strings.Lines(text) {
		changed += strings.Join(change(strings.Split(strings.TrimSpace(line), ",")), ",") + "\n"
	}
	return changed
}

func withNotes(row []string) []string {
	if row[0] == columns[0] {
		return slices.Concat([]string{""}, row, []string{"note"})
	}
	return slices.Concat([]string{"7"}, row, []string{"\"two lines,\nquoted\""})
}

func zipped(t *testing.T, text []byte) string {
	var out bytes.Buffer
	zip, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	if _, err := zip.Write(text); err != nil || zip.Close() != nil {
		t.Fatal("cannot zip:", err)
	}
	return out.String()
}

func TestReadTakesWhatSpreadsheetsSave(t *testing.T) {
	want := samples(t)
	plain := csvOf(t, want)
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(resave(want, "\t", replacing()))
	withBoolWords := func(yes, no string) string {
		return strings.NewReplacer(",true,", ","+yes+",", ",false,", ","+no+",").Replace(plain)
	}
	for name, text := range map[string]string{
		"byte-order mark":    "\ufeff" + plain,
		"UTF-16 with tabs":   utf16,
		"gzip":               zipped(t, []byte(plain)),
		"English numbers":    resave(want, ",", grouped(",", ".")),
		"German numbers":     resave(want, ";", grouped(".", ",")),
		"French numbers":     resave(want, ";", grouped("\u202f", ",")),
		"Swiss numbers":      resave(want, ";", grouped("'", ".")),
		"15 digits":          resave(want, ",", numbers(func(n float64) string { return fmt.Sprintf("%.15G", n) })),
		"scientific":         resave(want, ",", numbers(func(n float64) string { return fmt.Sprintf("%.5E", n) })),
		"round numbers of R": strings.ReplaceAll(strings.ReplaceAll(plain, ",1000,", ",1e+03,"), ",0,,,", ",0,NA,NA,"),
		"TRUE":               withBoolWords("TRUE", "FALSE"),
		"WAHR":               withBoolWords("WAHR", "FALSCH"),
		"VRAI":               withBoolWords("VRAI", "FAUX"),
		"padded":             strings.ReplaceAll(plain, ",", " , "),
		"reversed columns":   eachLine(plain, func(row []string) []string { slices.Reverse(row); return row }),
		"extra columns":      eachLine(plain, withNotes),
		"JSON with 1.0":      strings.ReplaceAll(jsonOf(t, want), `"steps":0,`, `"steps":0.0,`),
		"titles, empty rows": "sep=,\nMy \"runs\",,\n\n" + strings.ReplaceAll(plain, "\n", "\n,,,\n") + "Saved on Monday,,\n",
		"header in capitals": strings.ToUpper(strings.ReplaceAll(Header(), "_", " ")) + strings.TrimPrefix(plain, Header()),
		"joined shards":      csvOf(t, want[:2]) + "\ufeff" + csvOf(t, want[2:4]) + resave(want[4:], ";", grouped(".", ",")),
	} {
		t.Run(name, func(t *testing.T) { expectRead(t, text, want) })
	}
}

func TestReadNamesTheLineAndTheCause(t *testing.T) {
	all := samples(t)
	plain, lines := csvOf(t, all), jsonOf(t, all)
	edited := func(i int, pairs ...string) string { return resave(all[i:i+1], ";", replacing(pairs...)) }
	for _, c := range []struct{ text, want string }{
		{" \n", "the file is empty"},
		{"a,b\n1,2\n", "no line is a header"},
		{strings.TrimPrefix(plain, Header()) + Header(), "line 1: a record comes before any header"},
		{strings.Replace(plain, ",phases,", ",x,", 1), "line 1: the header lacks phases"},
		{strings.Replace(plain, "settings,", "settings,n,", 1), "line 1: two columns are named n"},
		{plain[:strings.LastIndex(plain, "algorithm=")-30], "line 8: the row has"},
		{plain + "push-pull,gnp,\"1000\n", "line 9: a quotation mark"},
		{plain + "Total" + strings.Repeat(",1", len(columns)-1), `line 9: settings is "1"`},
		{edited(0, "n", "1001"), `line 2: n is "1001", but by settings it is 1000`},
		{edited(0, "algorithm", "fast"), "by settings it is push-pull"},
		{edited(1, "calls_per_node", "04. Mai"), "but by calls and n it is"},
		{edited(1, "steps", "7"), `steps is "7", but by phases`},
		{edited(0, "lost", "1.000"), `lost is "1.000", which could mean 1 or 1000`},
		{edited(0, "lost", "1.0E+03"), "that may be rounded"},
		{edited(0, "lost", "1001"), "a whole number from 0 to 1000"},
		{edited(0, "lost", "0"), "but complete is false"},
		{edited(0, "complete", "true"), "but stopped is stalled"},
		{edited(0, "complete", "perhaps"), "it must be true or false"},
		{edited(0, "settings", "algorithm=slow&seed=1"), `settings: algorithm: "slow" is not allowed`},
		{edited(6, "graph_id", "=A1"), "needs its identifier"},
		{edited(6, "degree", "1714"), "it must be below n"},
		{edited(2, "ungathered", ""), "ungathered"},
		{lines + "\n" + lines[:50], "line 9: this is not a whole JSON object"},
		{strings.Replace(lines, `"lost":0,`, "", 1), "line 2: the field lost is missing"},
		{zipped(t, make([]byte, MaxBytes+1)), "once unzipped, the file is larger than the limit of 100 MB"},
	} {
		if _, err := Read(strings.NewReader(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
