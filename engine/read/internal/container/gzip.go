package container

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/input"
)

func IsGzip(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1f\x8b")) }

// gunzipper reads the members of gzip data, past the zeros that fill a tape's or a disk's last block.
type gunzipper struct {
	packed *bufio.Reader
	member gzip.Reader
	open   bool
}

func NewGunzipper(packed io.Reader) *gunzipper {
	return &gunzipper{packed: bufio.NewReaderSize(packed, 32<<10)}
}

func (g *gunzipper) Read(into []byte) (count int, err error) {
	for !g.open {
		if next, err := g.packed.ReadByte(); err != nil {
			return 0, err
		} else if next != 0 {
			if err := errors.Join(g.packed.UnreadByte(), g.member.Reset(g.packed)); err != nil {
				return 0, err
			}
			g.member.Multistream(false)
			g.open = true
		}
	}
	if count, err = g.member.Read(into); err == io.EOF {
		g.open, err = false, nil
	}
	return count, err
}

// RefuseGzip ends the job on any error of unpacking but the end of the data.
func RefuseGzip(err error) {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		input.Refuse("the gzip data is cut short. Download or copy the file again.")
	} else if err != nil && err != io.EOF {
		input.Refuse("the gzip data is damaged (%v). Download or copy the file again.", err)
	}
}

// gunzip believes the size in the trailer only if it is ordinary. Otherwise a first pass measures without keeping anything.
func gunzip(j *job.Job, data []byte, limit int) []byte {
	size := 0
	if len(data) > 4 {
		if declared := int64(binary.LittleEndian.Uint32(data[len(data)-4:])); declared <= min(12*int64(len(data)), int64(limit), j.Memory().Free()) {
			size = int(declared)
		}
	}
	for {
		j.Reserve(int64(size), "the unpacked file")
		out := make([]byte, size)
		found := inflate(j, data, out, limit)
		if found <= size {
			return out[:found]
		}
		j.Release(int64(size))
		size = found
	}
}

// inflate fills out as far as it reaches, and returns the whole size.
func inflate(j *job.Job, data, out []byte, limit int) (size int) {
	packed, spare := bytes.NewReader(data), make([]byte, 32<<10)
	in, err := NewGunzipper(packed), error(nil)
	for err == nil {
		j.Report("unpacking", len(data)-packed.Len(), len(data))
		into, read := spare, 0
		if size < len(out) {
			into = out[size:]
		}
		if read, err = in.Read(into); size+read > limit {
			input.Exceed("the gzip data unpacks to more than %s, the limit for a file of its size. %s",
				fault.Size(float64(limit)), unpackFirst(limit))
		}
		size += read
	}
	RefuseGzip(err)
	return size
}
