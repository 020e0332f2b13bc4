package parquet

import (
	"encoding/base64"
	"encoding/binary"
	"slices"
	"time"

	flatbuffers "github.com/google/flatbuffers/go"
)

// Parquet has neither durations nor time zones. Arrow's writers add their own schema to a file's metadata, as a
// message in FlatBuffers. The numbers below are those of Schema.fbs and Message.fbs in Arrow's specification.

const arrowKey = "ARROW:schema"

// arrowKind is a member of the union Type.
type arrowKind byte

const (
	arrowInt           arrowKind = 2
	arrowFloatingPoint arrowKind = 3
	arrowUTF8          arrowKind = 5
	arrowBool          arrowKind = 6
	arrowDecimal       arrowKind = 7
	arrowDate          arrowKind = 8
	arrowTime          arrowKind = 9
	arrowTimestamp     arrowKind = 10
	arrowDuration      arrowKind = 18
)

// The slots of the tables Message, Schema and Field, and of those of the types that start with a unit.
const (
	messageVersion, messageHeaderKind, messageHeader, messageSlots = 0, 1, 2, 3
	schemaFields, schemaSlots                                      = 1, 2
	fieldName, fieldNullable, fieldKind, fieldType                 = 0, 1, 2, 3
	fieldChildren, fieldSlots                                      = 5, 6
	typeUnit, typeZone, typeSlots                                  = 0, 1, 3
)

// continuation opens a message. Files from before Arrow 0.15 start with the length instead.
const continuation = 0xffffffff

// arrowUnits lists the members of the enum TimeUnit.
var arrowUnits = []time.Duration{time.Second, time.Millisecond, time.Microsecond, time.Nanosecond}

// arrowType is the type of a column in Arrow's schema. Which fields it uses depends on its kind.
type arrowType struct {
	kind             arrowKind
	isUnsigned       bool
	precision, scale int
	unit             time.Duration
	zone             string
}

// readArrowSchema returns the types of the durations and timestamps, by name.
func readArrowSchema(encoded string) (types map[string]arrowType, ok bool) {
	defer func() { ok = recover() == nil && ok }() // FlatBuffers checks no offsets
	data, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil {
		return nil, false
	}
	if binary.LittleEndian.Uint32(data) == continuation {
		data = data[4:]
	}
	data = data[4:]
	message := flatTable{flatbuffers.Table{Bytes: data, Pos: flatbuffers.GetUOffsetT(data)}}
	schema := message.child(messageHeader)
	types = map[string]arrowType{}
	list, size := schema.offset(schemaFields), 0
	for i := range schema.VectorLen(list) {
		field := schema.at(schema.Vector(list) + flatbuffers.UOffsetT(i*flatbuffers.SizeUOffsetT))
		t := arrowType{kind: arrowKind(field.GetByteSlot(entryOf(fieldKind), 0))}
		switch t.kind {
		case arrowDuration:
			const milliseconds = 1
			t.unit = arrowUnits[field.child(fieldType).GetInt16Slot(entryOf(typeUnit), milliseconds)]
		case arrowTimestamp:
			t.zone = field.child(fieldType).text(typeZone)
		default:
			continue
		}
		// Fields may share one long string, and each would get a copy.
		name := field.text(fieldName)
		size += len(name) + len(t.zone)
		if size > mostSharing*len(data) {
			return nil, false
		}
		types[name] = t
	}
	return types, true
}

const mostSharing = 8

// flatTable reads a table of FlatBuffers by the numbers of its slots.
type flatTable struct{ flatbuffers.Table }

// entryOf returns the place of a slot in a vtable, which starts with two sizes.
func entryOf(slot int) flatbuffers.VOffsetT {
	return flatbuffers.VOffsetT((flatbuffers.VtableMetadataFields + slot) * flatbuffers.SizeVOffsetT)
}

func (t *flatTable) offset(slot int) flatbuffers.UOffsetT {
	return flatbuffers.UOffsetT(t.Offset(entryOf(slot)))
}

func (t *flatTable) at(reference flatbuffers.UOffsetT) *flatTable {
	return &flatTable{flatbuffers.Table{Bytes: t.Bytes, Pos: t.Indirect(reference)}}
}

func (t *flatTable) child(slot int) *flatTable { return t.at(t.Pos + t.offset(slot)) }

func (t *flatTable) text(slot int) string {
	if t.offset(slot) == 0 {
		return ""
	}
	return string(t.ByteVector(t.Pos + t.offset(slot)))
}

// arrowSchema returns the value for [arrowKey].
func arrowSchema(names []string, types []arrowType) string {
	const version5, schemaHeader = 4, 1
	b := flatbuffers.NewBuilder(0)
	fields := make([]flatbuffers.UOffsetT, len(names))
	for i, t := range types {
		name, details, children := b.CreateString(names[i]), t.build(b), b.CreateVectorOfTables(nil)
		b.StartObject(fieldSlots)
		b.PrependUOffsetTSlot(fieldName, name, 0)
		b.PrependBoolSlot(fieldNullable, true, false)
		b.PrependByteSlot(fieldKind, byte(t.kind), 0)
		b.PrependUOffsetTSlot(fieldType, details, 0)
		b.PrependUOffsetTSlot(fieldChildren, children, 0)
		fields[i] = b.EndObject()
	}
	list := b.CreateVectorOfTables(fields)
	b.StartObject(schemaSlots)
	b.PrependUOffsetTSlot(schemaFields, list, 0)
	schema := b.EndObject()
	b.StartObject(messageSlots)
	b.PrependInt16Slot(messageVersion, version5, 0)
	b.PrependByteSlot(messageHeaderKind, schemaHeader, 0)
	b.PrependUOffsetTSlot(messageHeader, schema, 0)
	b.Finish(b.EndObject())

	const alignment = 8
	body := b.FinishedBytes()
	padding := make([]byte, (alignment-len(body)%alignment)%alignment)
	head := binary.LittleEndian.AppendUint32(nil, continuation)
	head = binary.LittleEndian.AppendUint32(head, uint32(len(body)+len(padding)))
	return base64.StdEncoding.EncodeToString(slices.Concat(head, body, padding))
}

// build adds the table of the type. Its slots have various defaults, so every one is written.
func (t arrowType) build(b *flatbuffers.Builder) flatbuffers.UOffsetT {
	const noDefault, doublePrecision, days, digitsIn128Bits = -1, 2, 0, 38
	var zone flatbuffers.UOffsetT
	if t.zone != "" {
		zone = b.CreateString(t.zone)
	}
	unit := int16(slices.Index(arrowUnits, t.unit))
	b.StartObject(typeSlots)
	switch t.kind {
	case arrowInt:
		b.PrependInt32Slot(0, 64, noDefault)
		b.PrependBoolSlot(1, !t.isUnsigned, false)
	case arrowFloatingPoint:
		b.PrependInt16Slot(0, doublePrecision, noDefault)
	case arrowDecimal:
		bits := int32(128)
		if t.precision > digitsIn128Bits {
			bits = 256
		}
		b.PrependInt32Slot(0, int32(t.precision), noDefault)
		b.PrependInt32Slot(1, int32(t.scale), noDefault)
		b.PrependInt32Slot(2, bits, noDefault)
	case arrowDate:
		b.PrependInt16Slot(typeUnit, days, noDefault)
	case arrowTime:
		b.PrependInt16Slot(typeUnit, unit, noDefault)
		b.PrependInt32Slot(1, 64, noDefault)
	case arrowTimestamp, arrowDuration:
		b.PrependInt16Slot(typeUnit, unit, noDefault)
		b.PrependUOffsetTSlot(typeZone, zone, 0)
	case arrowUTF8, arrowBool:
	}
	return b.EndObject()
}
