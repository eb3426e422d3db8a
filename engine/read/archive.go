package read

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"strings"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
)

// maxMembers is the most files of an archive, or sheets of a workbook, that are looked into.
const maxMembers = 1000

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// archive is an open zip file.
type archive struct {
	job   *job.Job
	files []*zip.File
}

// openArchive counts all that the members declare against the allowance. The library holds each to its word.
func openArchive(j *job.Job, data []byte, allowance *int) archive {
	j.Reserve(300*int64(bytes.Count(data, []byte("PK\x01\x02"))), "the archive's list of files")
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		refuse("the zip archive or workbook is damaged or cut short. Download or copy the file again.")
	}
	limit := *allowance
	for _, file := range r.File {
		if file.UncompressedSize64 > uint64(*allowance) {
			exceed("the archive unpacks to more than %s, the limit for a file of its size. %s", fault.Size(float64(limit)), unpackFirst(limit))
		}
		*allowance -= int(file.UncompressedSize64)
	}
	return archive{j, r.File}
}

// find returns the member with a name, or nil.
func (a archive) find(name string) *zip.File {
	for _, file := range a.files {
		if strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			return file
		}
	}
	return nil
}

func (a archive) read(file *zip.File) []byte {
	if file.Flags&1 != 0 {
		refuse("the archive is locked with a password. " + unpackIt)
	}
	in, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		refuse("the archive is packed by a method other than deflate. " + unpackIt)
	}
	a.job.Reserve(int64(file.UncompressedSize64), "the unpacked file")
	out, size := make([]byte, file.UncompressedSize64+1), 0 // one more, to read on to the checksum
	for read := 0; err == nil && size < len(out); size += read {
		a.job.Report("unpacking", size, len(out))
		read, err = in.Read(out[size:min(size+chunk, len(out))])
	}
	if err != io.EOF {
		refuse("the zip archive or workbook is damaged (%v). Download or copy the file again.", err)
	}
	return out[:size]
}

// documents lists the members that a person put in, without folders and what an operating system adds.
func (a archive) documents() (files []*zip.File) {
	for _, file := range a.files {
		name := strings.ReplaceAll(file.Name, `\`, "/")
		if base := path.Base(name); !strings.HasSuffix(name, "/") && !strings.Contains(name, "__MACOSX/") &&
			!strings.HasPrefix(base, ".") && !strings.HasPrefix(base, "~$") && !isOneOf(base, "Thumbs.db desktop.ini") {
			files = append(files, file)
		}
	}
	if len(files) > maxMembers {
		exceed("the archive holds %d files, above the limit of %d. %s", len(files), maxMembers, unpackIt)
	}
	return files
}

// isProse tells by its name that a member is there for people to read, or to run.
func isProse(name string) bool {
	base := strings.ToLower(path.Base(name))
	stem, _, _ := strings.Cut(base, ".")
	return isOneOf(stem, "readme read_me license licence citation copying codebook") ||
		isOneOf(path.Ext(base), ".md .pdf .doc .docx .rtf .html .htm .png .jpg .jpeg .svg .r .py .m .ipynb .bib")
}
