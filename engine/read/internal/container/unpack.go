// Package container undoes gzip and opens zip archives, within a limit on what they unpack to.
package container

import (
	"bytes"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
	"crosscurrent/engine/read/internal/input"
)

// Packed data may unpack to freeInflation bytes plus maxInflation times its size. Graphs shrink 3 to 30 times.
const (
	FreeInflation = 32 << 20
	MaxInflation  = 100
)

// UnpackLimit returns what a source of some size may unpack to in all.
func UnpackLimit(size int) int {
	if size > input.MaxBytes {
		input.Exceed("the source has %s, above the limit of %s. Use a part of it.", fault.Size(float64(size)), fault.Size(input.MaxBytes))
	}
	return int(min(input.MaxBytes, FreeInflation+MaxInflation*int64(size)))
}

// unpackFirst is the remedy for passing a limit on unpacking. No plain file may pass the highest.
func unpackFirst(limit int) string {
	if limit == input.MaxBytes {
		return "Use a part of it."
	}
	return "Unpack it first, or use a part of it."
}

// Unpack undoes gzip, twice if a server has compressed a compressed file, and
// refuses files that hold no text. It takes what it gives out of an allowance.
func Unpack(j *job.Job, data []byte, allowance *int) []byte {
	limit := *allowance
	for layer := 0; IsGzip(data); layer++ {
		if layer == 2 {
			input.Exceed("the source is gzipped more than twice over. Unpack it first.")
		}
		data = gunzip(j, data, limit)
		*allowance = limit - len(data)
	}
	if kind := Foreign(data); kind != "" {
		input.Refuse("this is %s", kind)
	}
	return data
}

// Foreign names a kind of file that people mistake for a graph file, with the remedy.
func Foreign(data []byte) string {
	head := data[:min(len(data), 4096)]
	for _, kind := range []struct {
		at         int
		mark, name string
	}{
		{0, "\xd0\xcf\x11\xe0", "an Excel workbook in the old .xls format or with a password, or another Office file. " + input.SaveSheet},
		{257, "ustar\x00", "a tar archive. " + input.UnpackIt},
		{257, "ustar  \x00", "a tar archive. " + input.UnpackIt},
		{4, "1AY&SY", "a bzip2 archive. " + input.UnpackIt},
		{0, "\xfd7zXZ", "an xz archive. " + input.UnpackIt},
		{0, "\x28\xb5\x2f\xfd", "a Zstandard archive. " + input.UnpackIt},
		{0, "7z\xbc\xaf", "a 7-Zip archive. " + input.UnpackIt},
		{0, "Rar!\x1a", "a RAR archive. " + input.UnpackIt},
		{0, "%PDF-", "a PDF document, not a graph file. " + input.ExportIt},
		{0, "{\\rtf", "a rich-text document. Save it as plain text."},
		{0, "\x89PNG", "a PNG picture, not a graph file. " + input.ExportIt},
		{0, "\xff\xd8\xff", "a JPEG picture, not a graph file. " + input.ExportIt},
		{0, "\x93NUMPY", "a NumPy array. Write it with numpy.savetxt."},
		{0, "\x80\x04\x95", "a Python pickle. " + input.ExportIt},
		{0, "\x80\x05\x95", "a Python pickle. " + input.ExportIt},
		{0, "RDX2\n", "an R data file. " + input.ExportIt},
		{0, "RDX3\n", "an R data file. " + input.ExportIt},
		{0, "X\n\x00\x00\x00", "an R data file. " + input.ExportIt},
		{0, "$FL2", "an SPSS file. " + input.ExportIt},
		{0, "<stata_dta>", "a Stata file. " + input.ExportIt},
		{0, "MATLAB 5.0", "a MATLAB file. " + input.ExportIt},
		{0, "PAR1\x15", "a Parquet file. " + input.ExportIt},
		{0, "SQLite format 3", "an SQLite database. " + input.ExportIt},
		{0, "\xff\xfe\x00\x00", "UTF-32 text. Save it as UTF-8."},
		{0, "\x00\x00\xfe\xff", "UTF-32 text. Save it as UTF-8."},
		{0, "version https://git-lfs", "a Git LFS pointer, not the file that it stands for. Fetch the file with git lfs pull."},
	} {
		if len(head) > kind.at && bytes.HasPrefix(head[kind.at:], []byte(kind.mark)) {
			return kind.name
		}
	}
	return ""
}
