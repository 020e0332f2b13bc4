package flow

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
)

// Texts is a list of strings stored in one block. The zero value is empty.
// Copies share storage, as slices do: [Texts.Clone] one that others hold before appending.
type Texts struct {
	numbered int // the list starts with the texts "1" to this number, which take no storage
	data     []byte
	ends     []int64 // where each later text ends in data
}

// Numbered returns the texts "1" to count, in constant space.
func Numbered(count int) Texts { return Texts{numbered: count} }

// TextsOf returns a list of the given strings.
func TextsOf(texts ...string) Texts {
	var t Texts
	for _, text := range texts {
		t.Append(text)
	}
	return t
}

// TextsFromParts is the inverse of [Texts.Parts], and shares the slices.
func TextsFromParts(numbered int, data []byte, ends []int64) (Texts, error) {
	if numbered < 0 || numbered >= MaxSize || !slices.IsSorted(ends) ||
		len(ends) > 0 && (ends[0] < 0 || ends[len(ends)-1] != int64(len(data))) || len(ends) == 0 && len(data) > 0 {
		return Texts{}, errors.New("the offsets of a column of texts do not fit its bytes")
	}
	return Texts{numbered, data, ends}, nil
}

// Parts returns the storage, which must not be changed: the texts "1" to
// numbered come first, and each later one ends in data at its entry of ends.
func (t *Texts) Parts() (numbered int, data []byte, ends []int64) { return t.numbered, t.data, t.ends }

// Len returns the number of texts.
func (t *Texts) Len() int { return t.numbered + len(t.ends) }

// At returns text i.
func (t *Texts) At(i int) string {
	if i < t.numbered {
		return strconv.Itoa(i + 1)
	}
	return string(t.stored(i - t.numbered))
}

// AppendTo appends text i to dst, without the allocation of [Texts.At].
func (t *Texts) AppendTo(dst []byte, i int) []byte {
	if i < t.numbered {
		return strconv.AppendInt(dst, int64(i+1), 10)
	}
	return append(dst, t.stored(i-t.numbered)...)
}

func (t *Texts) stored(k int) []byte {
	if k == 0 {
		return t.data[:t.ends[0]]
	}
	return t.data[t.ends[k-1]:t.ends[k]]
}

// Index returns the first place of text, or -1. It scans the list.
func (t *Texts) Index(text string) int {
	if v, err := strconv.Atoi(text); err == nil && v >= 1 && v <= t.numbered && strconv.Itoa(v) == text {
		return v - 1
	}
	for k := range t.ends {
		if string(t.stored(k)) == text {
			return t.numbered + k
		}
	}
	return -1
}

// Append adds a text at the end.
func (t *Texts) Append(text string) {
	t.data = append(t.data, text...)
	t.ends = append(t.ends, int64(len(t.data)))
}

// Clone returns a copy with storage of its own.
func (t *Texts) Clone() Texts { return Texts{t.numbered, slices.Clone(t.data), slices.Clone(t.ends)} }

// All yields each index with its text.
func (t *Texts) All() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i := 0; i < t.Len() && yield(i, t.At(i)); i++ {
		}
	}
}

func (t *Texts) strings() []string {
	texts := make([]string, t.Len())
	for i, text := range t.All() {
		texts[i] = text
	}
	return texts
}

// String returns the texts as fmt prints a slice.
func (t Texts) String() string { return fmt.Sprint(t.strings()) }

// MarshalJSON returns an array of strings.
func (t Texts) MarshalJSON() ([]byte, error) { return json.Marshal(t.strings()) }

// UnmarshalJSON reads an array of strings.
func (t *Texts) UnmarshalJSON(text []byte) error {
	var texts []string
	err := json.Unmarshal(text, &texts)
	*t = TextsOf(texts...)
	return err
}
