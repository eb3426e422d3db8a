package read

import (
	"bytes"

	"crosscurrent/engine/fault"
	"crosscurrent/engine/job"
)

// Packed data may unpack to freeInflation bytes plus maxInflation times its size. Graphs shrink 3 to 30 times.
const (
	freeInflation = 32 << 20
	maxInflation  = 100
)

// unpackLimit returns what a source of some size may unpack to in all.
func unpackLimit(size int) int {
	if size > maxBytes {
		exceed("the source has %s, above the limit of %s. Use a part of it.", fault.Size(float64(size)), fault.Size(maxBytes))
	}
	return int(min(maxBytes, freeInflation+maxInflation*int64(size)))
}

// unpackFirst is the remedy for passing a limit on unpacking. No plain file may pass the highest.
func unpackFirst(limit int) string {
	if limit == maxBytes {
		return "Use a part of it."
	}
	return "Unpack it first, or use a part of it."
}

// unpack undoes gzip, twice if a server has compressed a compressed file, and
// refuses files that hold no text. It takes what it gives out of an allowance.
func unpack(j *job.Job, data []byte, allowance *int) []byte {
	limit := *allowance
	for layer := 0; isGzip(data); layer++ {
		if layer == 2 {
			exceed("the source is gzipped more than twice over. Unpack it first.")
		}
		data = gunzip(j, data, limit)
		*allowance = limit - len(data)
	}
	if kind := foreign(data); kind != "" {
		refuse("this is %s", kind)
	}
	return data
}

const (
	saveSheet = "Save it as .xlsx or as CSV, and load that."
	unpackIt  = "Unpack it and load the graph file inside."
	exportIt  = "Export the graph as CSV, GraphML or JSON."
)

// foreign names a kind of file that people mistake for a graph file, with the remedy.
func foreign(data []byte) string {
	head := data[:min(len(data), 4096)]
	for _, kind := range []struct {
		at         int
		mark, name string
	}{
		{0, "\xd0\xcf\x11\xe0", "an Excel workbook in the old .xls format or with a password, or another Office file. " + saveSheet},
		{257, "ustar\x00", "a tar archive. " + unpackIt},
		{257, "ustar  \x00", "a tar archive. " + unpackIt},
		{4, "1AY&SY", "a bzip2 archive. " + unpackIt},
		{0, "\xfd7zXZ", "an xz archive. " + unpackIt},
		{0, "\x28\xb5\x2f\xfd", "a Zstandard archive. " + unpackIt},
		{0, "7z\xbc\xaf", "a 7-Zip archive. " + unpackIt},
		{0, "Rar!\x1a", "a RAR archive. " + unpackIt},
		{0, "%PDF-", "a PDF document, not a graph file. " + exportIt},
		{0, "{\\rtf", "a rich-text document. Save it as plain text."},
		{0, "\x89PNG", "a PNG picture, not a graph file. " + exportIt},
		{0, "\xff\xd8\xff", "a JPEG picture, not a graph file. " + exportIt},
		{0, "\x93NUMPY", "a NumPy array. Write it with numpy.savetxt."},
		{0, "\x80\x04\x95", "a Python pickle. " + exportIt},
		{0, "\x80\x05\x95", "a Python pickle. " + exportIt},
		{0, "RDX2\n", "an R data file. " + exportIt},
		{0, "RDX3\n", "an R data file. " + exportIt},
		{0, "X\n\x00\x00\x00", "an R data file. " + exportIt},
		{0, "$FL2", "an SPSS file. " + exportIt},
		{0, "<stata_dta>", "a Stata file. " + exportIt},
		{0, "MATLAB 5.0", "a MATLAB file. " + exportIt},
		{0, "PAR1\x15", "a Parquet file. " + exportIt},
		{0, "SQLite format 3", "an SQLite database. " + exportIt},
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
