#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What ltpanel does with no panel: encode, decode, and refusing bad input."""
import binascii
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
TAIL = bytes.fromhex("E4 1B 11 EE")
results = []

# The right-hand halves of table 8-2 and table A-15.
FROM_PANEL = {
    "A0 03 31": "event: button 3 pressed",
    "A0 03 30": "event: button 3 released",
    "A2 09 31": "event: area 9 pressed",
    "A2 09 30": "event: area 9 released",
    "9B 0C 31": "event: icon 12 pressed",
    "9B 0C 30": "event: icon 12 released",
    "9C 02 00": "reply: pages: done, or event: page 2",
    "94 01 64": "event: slider 1 100",
    "94 01 04": "reply: slider 1: the command arrived with a bad CRC, "
                "or event: slider 1 4",
    "96 02 AA": "event: ring-slider 2 170",
    "C9 01 00 00": "event: swipe 1 up",
    "C9 01 01 00": "event: swipe 1 down",
    "C9 01 02 00": "event: swipe 1 left",
    "C9 01 03 00": "event: swipe 1 right",
    "A4 00 37 00": 'event: keypad-key 0 "7"',
    "A4 00 0D 00 31 2E 35": 'event: keypad-entry 0 "1.5"',
    "A6 00 00 61 D6 D0": 'event: keyboard-entry 0 "a中"',
    "A6 00 00 61 D6": 'event: keyboard-entry 0 "a\ufffd"',
    "9A 00 00": "reply: macro 0: done, or event: restart",
    "55": "event: busy",
    "61 01 02": "reply: command 61: no such command in this firmware, "
                "or event: custom 61 01 02",
    "80 03 00": "reply: picture 3: done",
    "80 00 01": "reply: picture 0: bad parameter or length",
    "80 41 03": "reply: picture 65: the index is beyond the table in flash",
    "80 03 05": "reply: picture 3: bad data in flash",
    "B8 82 00": "reply: repeat-sound 2: done",
    "BE 00 5A": "reply: online: done",
    "BE 00 55": "reply: online: not ready",
    "CD 2A 00": "reply: read-register: 42",
    "CD 07 2A 00": "reply: read-register: 42",
    "8D 18 02 1D 17 3B 08 04 00 00": "reply: clock: 2024-02-29 23:59:08",
    "8D 00 00 01 01 00 00 00 06 00": "reply: clock: 2000-01-01 00:00:00",
    "8D 08 02 03 04 05 06 07 05 00": "reply: clock: 2050-03-04 05:06:07",
    "BF 07 E5 0A 1A CC" + " 00" * 43:
        "reply: version: built 2021-10-26, data CC" + " 00" * 42,
    "BE 00": "command: online",
    "80": "unknown",
    "BC 3F": "unknown",
}

REFUSED = [
    (["brightness", "16"], "LEVEL must be 0 to 15, not '16'"),
    (["picture", "256"], "INDEX must be 0 to 255"),
    (["picture", "-1"], "INDEX must be 0 to 255"),
    (["picture", "3x"], "INDEX must be 0 to 255"),
    (["picture", "0x"], "INDEX must be 0 to 255"),
    (["picture", str(2 ** 64 + 1)], "INDEX must be 0 to 255"),
    (["gif", "128"], "INDEX must be 0 to 127"),
    (["dot", "0", "65536", "0"], "X must be 0 to 65535"),
    (["ring", "0", "0", "361"], "SWEEP must be 0 to 360"),
    (["curve-data", "4", "1"], "CHANNEL must be 0 to 3"),
    (["curve-data", "0"] + ["1"] * 123, "at most 122 samples"),
    (["display", "dim"], "expected off|on"),
    (["picture"], "too few arguments for 'picture INDEX'"),
    (["text", "0", "a", "b"], "in quotes"),
    (["paint", "0"], "unknown command 'paint'"),
    (["number", "0", "-5"], "only digits and one '.'"),
    (["number", "0", "1.2.3"], "only digits and one '.'"),
    (["text", "0", "5 €"], "GB2312, has no '€' (U+20AC)"),
    (["text", "0", "體"], "has no '體' (U+9AD4)"),
    (["text", "0", "a\tb"], "control character U+0009"),
    (["text", "0", "caf\udce9"], "not UTF-8 (byte E9)"),
    (["text", "0", "x" * 246], "at most 245 bytes"),
    (["picture-text", "0", "中"], "ASCII, has no '中'"),
    (["--encoding", "runes", "online"], "no encoding 'runes'"),
    (["set-clock", "2023-02-29", "00:00:00"], "valid YYYY-MM-DD"),
    (["set-clock", "2100-01-01", "00:00:00"], "2000 to 2099"),
    (["raw", "8"], "odd number"),
    (["raw", "00" * 248], "1 to 247 bytes"),
    (["raw", "AA 80 02 3B DA E4 1B 11 EE"], "the body alone"),
    (["raw", "FF 4C 45 56 45 54 4F 50"], "--allow-erase"),
    (["raw", "FF"], "--allow-erase"),
    (["raw", "B2 00 AA FF 4C 45 56 45 54 4F 50"], "--allow-erase"),
    (["--timeout", "121", "online"], "0.001 to 120 seconds"),
    (["--json", "online"], "only for watch"),
]

BAD_SCRIPTS = [
    (b"online\n\r\nbrightness 99\n", "line 3: brightness: LEVEL"),
    (b'text 0 "open\n', "line 1: a quote is not closed"),
    (b'text 0 "\\t"\n', "line 1: only \\n"),
    ("text 0 “hi”\n".encode(), "line 1: use straight quotes"),
    ("online\ntext 0 中\n".encode("gb2312"), "line 2: this is neither UTF-8"),
    (b"online\nonline\0\n", "line 2: this is neither UTF-8"),
    (b"sleep soon\n", "line 1: sleep takes"),
]


def frame(body: str) -> bytes:
    data = bytes.fromhex(body)
    return b"\xaa" + data + binascii.crc_hqx(data, 0).to_bytes(2, "big") + TAIL


def spaced(data: bytes) -> str:
    return data.hex(" ").upper()


def run(*words: str, given: bytes = b"") -> tuple[int, str, str]:
    done = subprocess.run(["ltpanel", *words], input=given, check=False,
                          capture_output=True)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def lines(*words: str, given: bytes = b"") -> list[str]:
    status, out, error = run(*words, given=given)
    return [f"status {status}: {error}"] if status else out.splitlines()


def check(name: str, got: object, expected: object) -> None:
    results.append(got == expected)
    if got != expected:
        print(f"# got {got!r}, expected {expected!r}")
    name = ascii(name)[1:-1][:70].replace("#", "")
    print("ok" if results[-1] else "not ok", len(results), name)


def check_fails(status: int, message: str, *words: str,
                given: bytes = b"") -> None:
    got, out, error = run(*words, given=given)
    check(f"refused: {message}", (got, out, message in error or error),
          (status, "", True))


def as_saved(text: str) -> dict[str, bytes]:
    windows = text.replace("\n", "\r\n")
    return {
        "CRLF": windows.encode(),
        "CR": text.replace("\n", "\r").encode(),
        "a byte-order mark": windows.encode("utf-8-sig"),
        "UTF-16LE": ("\ufeff" + windows).encode("utf-16-le"),
        "UTF-16BE": ("\ufeff" + text).encode("utf-16-be"),
        "unmarked UTF-16": text.encode("utf-16-le"),
        "blank lines": ("\n" + text.replace("\n", " \n\t\n")).encode(),
        "no-break spaces": text.replace(" ", "\u00a0").encode(),
        "no last newline": text.rstrip().encode(),
    }


def test_commands() -> None:
    rows = [[cell.strip() for cell in line.split("|")]
            for line in (HERE / "commands.txt").read_text("utf-8").splitlines()
            if not line.startswith("#")]
    for chip, count in ("lt776", 92), ("lt7688", 69):
        check(f"the {chip} has {count} request codes", count,
              len({row[1][:2] for row in rows if row[0] in (chip, "both")}))
    check("every command has a row", {row[2].split()[0] for row in rows},
          {line[4:].split()[0] for line in lines("commands")} - {"raw"})

    encoded = lines("encode", "run", "-",
                    given="\n".join(row[2] for row in rows).encode())
    decoded = lines("decode", given=b"".join(frame(row[1]) for row in rows))
    check("one line for each", (len(encoded), len(decoded)), (len(rows),) * 2)
    for (_, body, words), there, back in zip(rows, encoded, decoded):
        check(words, (there, back),
              (spaced(frame(body)), f"{body}  command: {words}"))

    check("a frame written out whole", lines("encode", "brightness", "15"),
          ["AA BA 0F 00 29 E4 1B 11 EE"])
    for words, body in [
            ("text 0 --:--", "C0 00 2D 2D 3A 2D 2D"),
            ("text 0 -- --port", "C0 00 2D 2D 70 6F 72 74"),
            ("text 0 " + "x" * 245, "C0 00" + " 78" * 245),
            ("--encoding big5 text 0 體", "C0 00 C5 E9"),
            ("picture 010", "80 0A"),
            ("set-clock 2000-01-02T03:04:05", "8C 00 01 02 03 04 05 00"),
            ("raw ff --allow-erase", "FF")]:
        check(words, lines("encode", *words.split()), [spaced(frame(body))])


def test_decode() -> None:
    decoded = lines("decode", *(frame(body).hex() for body in FROM_PANEL))
    check("one line for each", len(decoded), len(FROM_PANEL))
    for (body, meaning), line in zip(FROM_PANEL.items(), decoded):
        check(meaning, line, f"{body}  {meaning}")

    good = frame("80 02")
    check("bytes outside frames are skipped",
          lines("decode", given=b"boot\r\n\xaa" + good[:6] + good + TAIL),
          ["80 02  command: picture 2"])
    check("the clock's bare bytes",
          lines("decode", "18 02 1D 17 3B 08 04", frame("8D 00 00").hex()),
          ["8D 00 00  reply: clock: 2024-02-29 23:59:08"])
    check_fails(1, "no good frame", "decode", "AA 80 02 3B DB E4 1B 11 EE")
    check_fails(1, "no good frame", "decode", given=b"\x80\xff\0" + good[1:])
    check_fails(1, "no good frame", "decode")
    check_fails(1, "line 2 is not UTF-8", "decode", given=b"AA\n# caf\xe9\n")
    check_fails(2, "no such file", "decode", "missing.bin")
    check_fails(2, "line 2: 'G0' is not hex", "decode", given=b"AA\nG0\n")
    check_fails(2, "line 1: control character 1B is not hex", "decode",
                given=b"\x1b[32mAA\n")


def test_saved_scripts() -> None:
    text = 'picture 10\ndot 0 1 2 # note\ndisplay on\ntext 0 "中"\n'
    bodies = ["80 0A", "DF 00 00 01 00 02", "BC 01", "C0 00 D6 D0"]
    forms = as_saved(text) | {
        "capitals": text.upper().encode(),
        "0x and commas": text.replace("10", "0xa").replace(
            "0 1 2", "0X0, 0x01,2").encode()}
    for name, data in forms.items():
        check(f"a script with {name}", lines("encode", "run", "-", given=data),
              [spaced(frame(body)) for body in bodies])


def test_saved_dumps() -> None:
    data = frame("80 02") + frame("BE") * 9
    text = f"{spaced(data[:5])}\n{spaced(data[5:])}\n"
    forms = as_saved(text) | {
        "small letters": text.lower().encode(),
        "no spaces": data.hex().encode(),
        "0x and commas": ", ".join(hex(byte) for byte in data).encode(),
        "\\x": "".join(f"\\x{byte:02x}" for byte in data).encode(),
        "h": " ".join(f"{byte:02X}h" for byte in data).encode(),
        "xxd's columns": "".join(
            f"{at:08x}: {data[at:at + 16].hex(' ', -2)}  ..;x\n"
            for at in range(0, len(data), 16)).encode(),
        "od's columns": subprocess.check_output(["od", "-Ax", "-tx1z"],
                                                input=data)}
    for name, saved in forms.items():
        check(f"a dump with {name}", lines("decode", given=saved),
              ["80 02  command: picture 2"] + ["BE  command: online"] * 9)


def test_without_gb2312() -> None:
    """Small systems are built without iconv's modules."""
    with tempfile.TemporaryDirectory() as modules:
        Path(modules, "gconv-modules").write_text("alias GB2312// NONE//\n")
        os.environ["GCONV_PATH"] = modules
        check("ASCII is sent without iconv's modules",
              lines("encode", "text", "0", "Hi"),
              [spaced(frame("C0 00 48 69"))])
        check("and received", lines("decode", frame("A6 00 00 48 69").hex()),
              ['A6 00 00 48 69  event: keyboard-entry 0 "Hi"'])
        check_fails(2, "no encoding 'GB2312'", "encode", "text", "0", "中")
        del os.environ["GCONV_PATH"]


def main() -> int:
    test_commands()
    test_decode()
    test_saved_scripts()
    test_saved_dumps()
    test_without_gb2312()
    for words, message in REFUSED:
        check_fails(2, message, "encode", *words)
    for script, message in BAD_SCRIPTS:
        check_fails(2, message, "encode", "run", "-", given=script)
    for command in "reset", "calibrate":
        check_fails(2, "line 2: this restarts the panel", "watch",
                    "--setup", "-", given=f"online\n{command}\n".encode())
    check_fails(1, "cannot open", "--port", str(HERE / "absent"), "online")
    check_fails(1, "neither a serial port", "--port", "/dev/null", "online")
    print(f"1..{len(results)}")
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
