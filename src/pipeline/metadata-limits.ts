// Well above what real files hold. They keep one odd file from ending a build, or from swelling a manifest.

/** In bytes. Lightroom keeps its masks in the XMP, and Takeout's files have a few kilobytes. */
export const MAX_SIDECAR_BYTES = { xmp: 50e6, json: 2e6 };

/** In characters. IPTC allows a caption 2,000. */
export const MAX_TEXT_LENGTH = 20_000;
