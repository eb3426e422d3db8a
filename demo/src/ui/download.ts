/** Without it, Excel reads a CSV file in the system's own encoding, and spoils every accent. */
const byteOrderMark = "\ufeff";

export function download(name: string, content: BlobPart, type: string): void {
  const parts = type === "text/csv" ? [byteOrderMark, content] : [content];
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts, { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Paints an SVG file on white, at three times its size: enough for print. */
export async function toPNG(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(3 * image.naturalWidth, 3 * image.naturalHeight);
  const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
