"""Prints a seeded JPEG of a typed page, of about the given size: page.py SEED BYTES"""
import io
import random
import sys

from PIL import Image, ImageDraw

seed, size = map(int, sys.argv[1:])
random.seed(seed)
width = int(2.4 * size**0.5)
page = Image.new("RGB", (width, width * 297 // 210), (244, 240, 228))
for top in range(12, page.height - 12, 14):
    ImageDraw.Draw(page).text((10, top), "".join(random.choices("abcdefghij  ", k=width // 6)), (30, 30, 40))
    jpeg = io.BytesIO()
    page.save(jpeg, "JPEG", quality=75, dpi=(300, 300))
    if jpeg.tell() >= size:
        break
sys.stdout.buffer.write(jpeg.getvalue())
