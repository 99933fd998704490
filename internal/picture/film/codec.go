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
	c.transfer(reflect.ValueOf(part).Elem())
	return c.data
}

// codec copies values to bytes, or from bytes if it is reading, so one traversal both encodes and decodes. A film has
// megabytes of numbers, so it copies their memory where encoding/gob would convert each.
type codec struct {
	data    []byte
	reading bool
}

// transfer encodes or decodes a value that is made of numbers, strings, structs, arrays and slices.
func (c *codec) transfer(value reflect.Value) {
	switch {
	case isFlat(value.Type()):
		c.transferMemory(value.Addr().UnsafePointer(), int(value.Type().Size()))
	case value.Kind() == reflect.Struct:
		for i := range value.NumField() {
			c.transfer(value.Field(i))
		}
	case value.Kind() == reflect.String:
		text := []byte(value.String())
		c.transfer(reflect.ValueOf(&text).Elem())
		value.SetString(string(text))
	default:
		c.transferSlice(value)
	}
}

func (c *codec) transferSlice(slice reflect.Value) {
	if c.reading {
		length := int(binary.LittleEndian.Uint32(c.data))
		c.data = c.data[4:]
		slice.Set(reflect.MakeSlice(slice.Type(), length, length))
	} else {
		c.data = binary.LittleEndian.AppendUint32(c.data, uint32(slice.Len()))
	}
	if element := slice.Type().Elem(); isFlat(element) {
		c.transferMemory(slice.UnsafePointer(), slice.Len()*int(element.Size()))
		return
	}
	for i := range slice.Len() {
		c.transfer(slice.Index(i))
	}
}

func (c *codec) transferMemory(start unsafe.Pointer, size int) {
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
