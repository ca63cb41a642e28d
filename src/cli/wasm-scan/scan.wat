;; The loop of json/reading/scan.ts with SIMD, for large documents. It writes the same tape, and gives up on anything
;; that is wrong: the plain scanner then reads the document again and says what it is. UTF-8 is checked beforehand.
;;
;; It reads a window of the document, which the host moves along. Zeros follow the window, and end every token.
(module
  (import "host" "memory" (memory 1))
  ;; Takes a key's offsets in the document, and gives its number.
  (import "host" "keyId" (func $keyId (param i32 i32) (result i32)))
  ;; Takes an object's node, and gives how many of its keys stand twice.
  (import "host" "duplicates" (func $duplicates (param i32) (result i32)))
  ;; Addresses. From 0 on are the open containers, 32 bytes for each.
  (import "host" "knownKeys" (global $knownKeys i32))
  (import "host" "cells" (global $cells i32))
  (import "host" "marks" (global $marks i32))

  ;; Where the scan stands between two windows: an offset in the document, and the variables of $scan.
  (global $offset (export "offset") (mut i32) (i32.const 0))
  (global $node (export "node") (mut i32) (i32.const 0))
  (global $top (mut i32) (i32.const 0))
  (global $inObject (mut i32) (i32.const 0))
  (global $count (mut i32) (i32.const 0))
  (global $height (mut i32) (i32.const 0))
  (global $seen (mut i64) (i64.const 0))
  ;; Counts stretches of white space and duplicates; a container is loose if it grew meanwhile.
  (global $gaps (mut i32) (i32.const 0))

  ;; A function for a token takes its address, and gives the address after it, or 0 if the token is wrong.

  (func $space (param $start i32) (result i32)
    (local $at i32) (local $bytes v128) (local $length i32)
    (local.set $at (local.get $start))
    (loop $more
      (local.set $bytes (v128.load (local.get $at)))
      (local.set $length (i32.ctz (i32.xor (i32.const -1) (i8x16.bitmask (v128.or
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x20)))
                 (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x0a))))
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x0d)))
                 (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x09)))))))))
      (local.set $at (i32.add (local.get $at) (local.get $length)))
      (br_if $more (i32.eq (local.get $length) (i32.const 16))))
    (global.set $gaps (i32.add (global.get $gaps) (i32.ne (local.get $at) (local.get $start))))
    (local.get $at))

  (func $string (param $at i32) (result i32)
    (local $bytes v128) (local $stops i32) (local $byte i32)
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (loop $more
      (local.set $bytes (v128.load (local.get $at)))
      (local.set $stops (i8x16.bitmask (v128.or
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x22)))
                 (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x5c))))
        (i8x16.le_u (local.get $bytes) (i8x16.splat (i32.const 0x1f))))))
      (if (i32.eqz (local.get $stops))
        (then (local.set $at (i32.add (local.get $at) (i32.const 16))) (br $more)))
      (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $stops))))
      (local.set $byte (i32.load8_u (local.get $at)))
      (if (i32.eq (local.get $byte) (i32.const 0x22)) (then (return (i32.add (local.get $at) (i32.const 1)))))
      (if (i32.eq (local.get $byte) (i32.const 0x5c))
        (then (br_if $more (local.tee $at (call $escape (local.get $at)))))))
    (i32.const 0))

  (func $escape (param $at i32) (result i32)
    (local $digits v128)
    ;; The letters " \ / b f n r t, twice over.
    (if (v128.any_true (i8x16.eq (v128.load8_splat offset=1 (local.get $at))
                                 (v128.const i64x2 0x74726e66622f5c22 0x74726e66622f5c22)))
      (then (return (i32.add (local.get $at) (i32.const 2)))))
    (local.set $digits (v128.load32_splat offset=2 (local.get $at)))
    (select (i32.add (local.get $at) (i32.const 6)) (i32.const 0) (i32.and
      (i32.eq (i32.load8_u offset=1 (local.get $at)) (i32.const 0x75))
      (i8x16.all_true (v128.or
        (i8x16.le_u (i8x16.sub (local.get $digits) (i8x16.splat (i32.const 0x30))) (i8x16.splat (i32.const 9)))
        (i8x16.le_u
          (i8x16.sub (v128.or (local.get $digits) (i8x16.splat (i32.const 0x20))) (i8x16.splat (i32.const 0x61)))
          (i8x16.splat (i32.const 5))))))))

  (func $digits (param $start i32) (result i32)
    (local $at i32) (local $length i32)
    (local.set $at (local.get $start))
    (loop $more
      (local.set $length (i32.ctz (i32.xor (i32.const -1) (i8x16.bitmask (i8x16.le_u
        (i8x16.sub (v128.load (local.get $at)) (i8x16.splat (i32.const 0x30)))
        (i8x16.splat (i32.const 9)))))))
      (local.set $at (i32.add (local.get $at) (local.get $length)))
      (br_if $more (i32.eq (local.get $length) (i32.const 16))))
    (select (local.get $at) (i32.const 0) (i32.ne (local.get $at) (local.get $start))))

  (func $number (param $at i32) (result i32)
    (local $sign i32)
    (block $wrong
      (local.set $at (i32.add (local.get $at) (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x2d))))
      ;; A digit after a leading zero is refused by the caller, which expects a comma there.
      (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x30))
        (then (local.set $at (i32.add (local.get $at) (i32.const 1))))
        (else (br_if $wrong (i32.eqz (local.tee $at (call $digits (local.get $at)))))))
      (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x2e))
        (then (br_if $wrong (i32.eqz (local.tee $at (call $digits (i32.add (local.get $at) (i32.const 1))))))))
      (if (i32.ne (i32.or (i32.load8_u (local.get $at)) (i32.const 0x20)) (i32.const 0x65))
        (then (return (local.get $at))))
      (local.set $sign (i32.load8_u offset=1 (local.get $at)))
      (return (call $digits (i32.add (i32.add (local.get $at) (i32.const 1))
        (i32.or (i32.eq (local.get $sign) (i32.const 0x2b)) (i32.eq (local.get $sign) (i32.const 0x2d)))))))
    (i32.const 0))

  ;; true, null or false
  (func $word (param $at i32) (result i32)
    (local $four i32)
    (local.set $four (i32.load (local.get $at)))
    (if (i32.or (i32.eq (local.get $four) (i32.const 0x65757274)) (i32.eq (local.get $four) (i32.const 0x6c6c756e)))
      (then (return (i32.add (local.get $at) (i32.const 4)))))
    (select (i32.add (local.get $at) (i32.const 5)) (i32.const 0) (i32.and
      (i32.eq (local.get $four) (i32.const 0x736c6166))
      (i32.eq (i32.load8_u offset=4 (local.get $at)) (i32.const 0x65)))))

  ;; The number of a key. The host is asked only for one that is not among the thousand known keys, or is longer than
  ;; 32 bytes. An entry has 64 bytes: four words that together cover the key, its length and its number.
  (func $key (param $start i32) (param $end i32) (param $shift i32) (result i32)
    (local $length i32) (local $entry i32) (local $lastEntry i32) (local $id i32)
    (local $first i64) (local $last i64) (local $second i64) (local $third i64)
    (local.set $length (i32.sub (local.get $end) (local.get $start)))
    (local.set $first (i64.load (local.get $start)))
    (if (i32.le_u (local.get $length) (i32.const 8))
      (then (local.set $first (i64.shl (local.get $first)
        (i64.extend_i32_u (i32.shl (i32.sub (i32.const 8) (local.get $length)) (i32.const 3))))))
      (else
        (local.set $last (i64.load (i32.sub (local.get $end) (i32.const 8))))
        (if (i32.gt_u (local.get $length) (i32.const 16))
          (then (local.set $second (i64.load offset=8 (local.get $start)))
                (local.set $third (i64.load (i32.sub (local.get $end) (i32.const 16))))))))
    (local.set $entry (i32.add (global.get $knownKeys) (i32.shl (i32.wrap_i64 (i64.shr_u
      (i64.mul (i64.add (i64.add (i64.rotr (local.get $first) (i64.const 23)) (local.get $last)) (local.get $second))
               (i64.const 0x9e3779b97f4a7c15))
      (i64.const 54))) (i32.const 6))))
    ;; A key stands in one of four entries in a row. If all are taken by others, the last one gives way.
    (local.set $lastEntry (i32.add (local.get $entry) (i32.const 192)))
    (loop $probe
      (block $other
        (br_if $other (i32.ne (i32.load offset=32 (local.get $entry)) (local.get $length)))
        (br_if $other (i64.ne (i64.load (local.get $entry)) (local.get $first)))
        (br_if $other (i64.ne (i64.load offset=8 (local.get $entry)) (local.get $second)))
        (br_if $other (i64.ne (i64.load offset=16 (local.get $entry)) (local.get $third)))
        (br_if $other (i64.ne (i64.load offset=24 (local.get $entry)) (local.get $last)))
        (return (i32.load offset=36 (local.get $entry))))
      (if (i32.and (i32.ne (i32.load offset=32 (local.get $entry)) (i32.const 0))
                   (i32.ne (local.get $entry) (local.get $lastEntry)))
        (then (local.set $entry (i32.add (local.get $entry) (i32.const 64))) (br $probe))))
    (local.set $id
      (call $keyId (i32.add (local.get $start) (local.get $shift)) (i32.add (local.get $end) (local.get $shift))))
    (if (i32.le_u (local.get $length) (i32.const 32))
      (then (i64.store (local.get $entry) (local.get $first))
            (i64.store offset=8 (local.get $entry) (local.get $second))
            (i64.store offset=16 (local.get $entry) (local.get $third))
            (i64.store offset=24 (local.get $entry) (local.get $last))
            (i32.store offset=32 (local.get $entry) (local.get $length))
            (i32.store offset=36 (local.get $entry) (local.get $id))))
    (local.get $id))

  ;; Scans until a value starts at the address $stop or later. An address plus $shift is an offset in the document.
  ;; Gives 0 if it gives up, 1 if it wants the next window, and 2 if the root has ended.
  (func (export "scan") (param $shift i32) (param $stop i32) (result i32)
    (local $at i32) (local $start i32) (local $byte i32) (local $key i32) (local $bit i64) (local $flags i32)
    (local $node i32) (local $cell i32) (local $closed i32) (local $top i32)
    ;; Of the innermost open container: its children so far, the tallest one's height, and a bit for each key.
    (local $inObject i32) (local $count i32) (local $height i32) (local $seen i64)
    (local.set $at (i32.sub (global.get $offset) (local.get $shift)))
    (local.set $node (global.get $node))
    (local.set $top (global.get $top))
    (local.set $inObject (global.get $inObject))
    (local.set $count (global.get $count))
    (local.set $height (global.get $height))
    (local.set $seen (global.get $seen))

    (block $wrong
      (block $pause
        (loop $value
          (br_if $pause (i32.ge_u (local.get $at) (local.get $stop)))
          (if (i32.le_u (i32.load8_u (local.get $at)) (i32.const 0x20))
            (then (local.set $at (call $space (local.get $at)))))
          (local.set $key (i32.const -1))
          (if (local.get $inObject) (then
            (br_if $wrong (i32.ne (i32.load8_u (local.tee $start (local.get $at))) (i32.const 0x22)))
            (br_if $wrong (i32.eqz (local.tee $at (call $string (local.get $at)))))
            (local.set $key (call $key (local.get $start) (local.get $at) (local.get $shift)))
            ;; All bits stand for an object in which two keys may be the same.
            (local.set $bit (i64.shl (i64.const 1) (i64.extend_i32_u (local.get $key))))
            (local.set $seen (select (i64.or (local.get $seen) (local.get $bit)) (i64.const -1)
              (i64.eqz (i64.and (local.get $seen) (local.get $bit)))))
            (if (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x3a)) (then
              (local.set $at (call $space (local.get $at)))
              (br_if $wrong (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x3a)))))
            (local.set $at (i32.add (local.get $at) (i32.const 1)))
            (if (i32.le_u (i32.load8_u (local.get $at)) (i32.const 0x20))
              (then (local.set $at (call $space (local.get $at)))))))

          ;; A node's cells are START, END, NEXT and KEY.
          (local.set $byte (i32.load8_u (local.get $at)))
          (local.set $cell (i32.add (global.get $cells) (i32.shl (local.get $node) (i32.const 2))))
          (i32.store (local.get $cell) (i32.add (local.get $at) (local.get $shift)))
          (i32.store offset=12 (local.get $cell) (local.get $key))
          (local.set $count (i32.add (local.get $count) (i32.const 1)))
          (local.set $node (i32.add (local.get $node) (i32.const 4)))

          (if (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x7b))
            (then
              (br_if $wrong (i32.eq (local.get $top) (i32.const 32000))) ;; MAX_DEPTH
              (local.set $top (i32.add (local.get $top) (i32.const 32)))
              (i32.store (local.get $top) (i32.sub (local.get $node) (i32.const 4)))
              (i32.store offset=4 (local.get $top) (global.get $gaps))
              (i32.store offset=8 (local.get $top) (local.get $height))
              (i32.store offset=12 (local.get $top) (local.get $count))
              (i64.store offset=16 (local.get $top) (local.get $seen))
              (i32.store offset=24 (local.get $top) (local.get $inObject))
              (local.set $count (local.tee $height (i32.const 0)))
              (local.set $seen (i64.const 0))
              (local.set $inObject (i32.eq (local.get $byte) (i32.const 0x7b)))
              (local.set $at (i32.add (local.get $at) (i32.const 1)))
              (if (i32.le_u (i32.load8_u (local.get $at)) (i32.const 0x20))
                (then (local.set $at (call $space (local.get $at)))))
              (br_if $value (i32.ne (i32.load8_u (local.get $at)) (i32.add (local.get $byte) (i32.const 2)))))
            (else
              (local.set $at
                (if (result i32) (i32.eq (local.get $byte) (i32.const 0x22))
                  (then (call $string (local.get $at)))
                  (else (if (result i32) (i32.le_u (local.get $byte) (i32.const 0x39))
                    (then (call $number (local.get $at)))
                    (else (call $word (local.get $at)))))))
              (br_if $wrong (i32.eqz (local.get $at)))
              (i32.store offset=4 (local.get $cell) (i32.add (local.get $at) (local.get $shift)))
              (i32.store offset=8 (local.get $cell) (local.get $node))))

          (loop $close
            (if (i32.le_u (i32.load8_u (local.get $at)) (i32.const 0x20))
              (then (local.set $at (call $space (local.get $at)))))
            (br_if $pause (i32.eqz (local.get $top)))
            (local.set $byte (i32.load8_u (local.get $at)))
            (local.set $at (i32.add (local.get $at) (i32.const 1)))
            (br_if $value (i32.eq (local.get $byte) (i32.const 0x2c)))
            (br_if $wrong (i32.ne (local.get $byte) (select (i32.const 0x7d) (i32.const 0x5d) (local.get $inObject))))

            (local.set $closed (i32.load (local.get $top)))
            (local.set $cell (i32.add (global.get $cells) (i32.shl (local.get $closed) (i32.const 2))))
            (i32.store offset=4 (local.get $cell) (i32.add (local.get $at) (local.get $shift)))
            (i32.store offset=8 (local.get $cell) (local.get $node))
            (local.set $flags (i32.shl (i32.ge_u (local.get $count) (i32.const 32)) (i32.const 2))) ;; WIDE
            (if (i64.eq (local.get $seen) (i64.const -1))
              (then (if (call $duplicates (local.get $closed))
                (then (global.set $gaps (i32.add (global.get $gaps) (i32.const 1)))
                      (local.set $flags (i32.or (local.get $flags) (i32.const 2))))))) ;; DUPLICATES
            (local.set $height (i32.add (local.get $height) (i32.const 1)))
            (i32.store16 (i32.add (global.get $marks) (i32.shr_u (local.get $closed) (i32.const 1)))
              (i32.or (i32.or (local.get $flags) (i32.shl (local.get $height) (i32.const 3)))
                      (i32.ne (i32.load offset=4 (local.get $top)) (global.get $gaps)))) ;; LOOSE
            (local.set $height (select (local.get $height) (i32.load offset=8 (local.get $top))
              (i32.gt_u (local.get $height) (i32.load offset=8 (local.get $top)))))
            (local.set $count (i32.load offset=12 (local.get $top)))
            (local.set $seen (i64.load offset=16 (local.get $top)))
            (local.set $inObject (i32.load offset=24 (local.get $top)))
            (local.set $top (i32.sub (local.get $top) (i32.const 32)))
            (br $close))))

      (global.set $offset (i32.add (local.get $at) (local.get $shift)))
      (global.set $node (local.get $node))
      (global.set $top (local.get $top))
      (global.set $inObject (local.get $inObject))
      (global.set $count (local.get $count))
      (global.set $height (local.get $height))
      (global.set $seen (local.get $seen))
      (return (select (i32.const 1) (i32.const 2) (local.get $top))))
    (i32.const 0)))
