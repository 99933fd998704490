package site

import "testing"

func TestDataSegmentsBecomeOneWithTheSameMemory(t *testing.T) {
	const before, after = "\x00asm\x01\x00\x00\x00\x05\x03\x01\x00\x01", "\x00\x02\x01x"
	split := before + "\x0b\x0e\x02" + "\x00\x41\x04\x0b\x02bc" + "\x00\x41\x01\x0b\x01a" + after
	want := before + "\x0b\x0c\x01" + "\x00\x41\x00\x0b\x06\x00a\x00\x00bc" + after
	if got := string(joinDataSegments([]byte(split))); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if passive := before + "\x0b\x04\x01\x01\x01a"; string(joinDataSegments([]byte(passive))) != passive {
		t.Error("a passive segment was changed")
	}
}
