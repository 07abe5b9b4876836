"""One PDF for each folder of page images: img2pdf_items.py SCANS OUT"""
import os
import sys

import img2pdf

scans, out = sys.argv[1:]
os.makedirs(out)
for item in sorted(os.listdir(scans)):
    folder = os.path.join(scans, item)
    pages = [os.path.join(folder, name) for name in sorted(os.listdir(folder))]
    with open(os.path.join(out, item + ".pdf"), "wb") as pdf:
        # Its own writer is faster than pikepdf, which it takes by default.
        img2pdf.convert(pages, outputstream=pdf, engine=img2pdf.Engine.internal)
