package film

import (
	"encoding/binary"
	"reflect"
	"unsafe"
)

// Encode returns a part, such as a *Film, as bytes. They are raw memory, fit only for
// the view that was built with this engine, and are never saved.
func Encode(part any) []byte {
	c := &codec{}
	c.move(reflect.ValueOf(part).Elem())
	return c.data
}

// codec moves values to bytes, or from bytes if it is reading. The same walk over a value serves both ways.
// A film has megabytes of numbers, so it copies their memory where encoding/gob would convert each.
type codec struct {
	data    []byte
	reading bool
}

// move takes a value that is made of numbers, strings, structs, arrays and slices.
func (c *codec) move(value reflect.Value) {
	switch {
	case isFlat(value.Type()):
		c.moveMemory(value.Addr().UnsafePointer(), int(value.Type().Size()))
	case value.Kind() == reflect.Struct:
		for i := range value.NumField() {
			c.move(value.Field(i))
		}
	case value.Kind() == reflect.String:
		text := []byte(value.String())
		c.move(reflect.ValueOf(&text).Elem())
		value.SetString(string(text))
	default:
		c.moveSlice(value)
	}
}

func (c *codec) moveSlice(slice reflect.Value) {
	if c.reading {
		length := int(binary.LittleEndian.Uint32(c.data))
		c.data = c.data[4:]
		slice.Set(reflect.MakeSlice(slice.Type(), length, length))
	} else {
		c.data = binary.LittleEndian.AppendUint32(c.data, uint32(slice.Len()))
	}
	if element := slice.Type().Elem(); isFlat(element) {
		c.moveMemory(slice.UnsafePointer(), slice.Len()*int(element.Size()))
		return
	}
	for i := range slice.Len() {
		c.move(slice.Index(i))
	}
}

func (c *codec) moveMemory(start unsafe.Pointer, size int) {
	memory := unsafe.Slice((*byte)(start), size)
	if c.reading {
		c.data = c.data[copy(memory, c.data):]
	} else {
		c.data = append(c.data, memory...)
	}
}

// isFlat reports whether a type holds no pointers.
func isFlat(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Struct:
		for i := range t.NumField() {
			if !isFlat(t.Field(i).Type) {
				return false
			}
		}
		return true
	case reflect.Array:
		return isFlat(t.Elem())
	}
	return reflect.Bool <= t.Kind() && t.Kind() <= reflect.Float64
}
