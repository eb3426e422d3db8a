package container

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/input"
	"crosscurrent/engine/read/internal/wording"
)

// MaxMembers is the most files of an archive, or sheets of a workbook, that are looked into.
const MaxMembers = 1000

func IsZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// Archive is an open zip file.
type Archive struct {
	Job   *job.Job
	files []*zip.File
}

// OpenArchive counts all that the members declare against the allowance. The library holds each to its word.
func OpenArchive(j *job.Job, data []byte, allowance *int) Archive {
	j.Reserve(300*int64(bytes.Count(data, []byte("PK\x01\x02"))), "the archive's list of files")
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		input.Refuse("the zip archive or workbook is damaged or cut short. Download or copy the file again.")
	}
	limit := *allowance
	for _, file := range r.File {
		if file.UncompressedSize64 > uint64(*allowance) {
			input.Exceed("the archive unpacks to more than %s, the limit for a file of its size. %s", fault.Size(float64(limit)), unpackFirst(limit))
		}
		*allowance -= int(file.UncompressedSize64)
	}
	return Archive{j, r.File}
}

// Find returns the member with a name, or nil.
func (a Archive) Find(name string) *zip.File {
	for _, file := range a.files {
		if strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			return file
		}
	}
	return nil
}

func (a Archive) Read(file *zip.File) []byte {
	if file.Flags&1 != 0 {
		input.Refuse("the archive is locked with a password. " + input.UnpackIt)
	}
	in, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		input.Refuse("the archive is packed by a method other than deflate. " + input.UnpackIt)
	}
	a.Job.Reserve(int64(file.UncompressedSize64), "the unpacked file")
	out, size := make([]byte, file.UncompressedSize64+1), 0 // one more, to read on to the checksum
	for read := 0; err == nil && size < len(out); size += read {
		a.Job.Report("unpacking", size, len(out))
		read, err = in.Read(out[size:min(size+input.Chunk, len(out))])
	}
	if err != io.EOF {
		input.Refuse("the zip archive or workbook is damaged (%v). Download or copy the file again.", err)
	}
	return out[:size]
}

// Documents lists the members that a person put in, without folders and what an operating system adds.
func (a Archive) Documents() (files []*zip.File) {
	for _, file := range a.files {
		name := strings.ReplaceAll(file.Name, `\`, "/")
		if base := path.Base(name); !strings.HasSuffix(name, "/") && !strings.Contains(name, "__MACOSX/") &&
			!strings.HasPrefix(base, ".") && !strings.HasPrefix(base, "~$") && !wording.IsOneOf(base, "Thumbs.db desktop.ini") {
			files = append(files, file)
		}
	}
	if len(files) > MaxMembers {
		input.Exceed("the archive holds %d files, above the limit of %d. %s", len(files), MaxMembers, input.UnpackIt)
	}
	return files
}

// IsProse tells by its name that a member is there for people to read, or to run.
func IsProse(name string) bool {
	base := strings.ToLower(path.Base(name))
	stem, _, _ := strings.Cut(base, ".")
	return wording.IsOneOf(stem, "readme read_me license licence citation copying codebook") ||
		wording.IsOneOf(path.Ext(base), ".md .pdf .doc .docx .rtf .html .htm .png .jpg .jpeg .svg .r .py .m .ipynb .bib")
}
