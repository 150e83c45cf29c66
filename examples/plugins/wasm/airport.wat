;; Gives an airport's IRI for its three-letter code, in either case: "hnd" and "HND" are one airport.
(module
  (memory (export "memory") 1)

  ;; The two results. Each call fills in the three letters.
  (data (i32.const 16) "http://example.org/airport/...")  ;; 30 bytes, with the letters at 43
  (data (i32.const 64) "[[{\"ilike\":\"...\"}]]")         ;; 19 bytes, with the letters at 76
  (data (i32.const 96) "[]")

  ;; There is one input at a time, so it always goes to the same place, which grows to fit.
  (func (export "alloc") (param $length i32) (result i32)
    (local $missing i32)
    (local.set $missing
      (i32.sub (i32.add (i32.shr_u (local.get $length) (i32.const 16)) (i32.const 2)) (memory.size)))
    (if (i32.gt_s (local.get $missing) (i32.const 0))
      (then (drop (memory.grow (local.get $missing)))))
    (i32.const 128))

  (func (export "forward") (param $text i32) (param $length i32) (result i64)
    (if (i32.ne (local.get $length) (i32.const 3))
      (then (return (i64.const 0))))
    (if (result i64) (call $copyCode (local.get $text) (i32.const 43))
      (then (call $result (i32.const 16) (i32.const 30)))
      (else (i64.const 0))))

  ;; It looks only at the end of the IRI. That admits too much, which is safe.
  (func (export "inverse") (param $iri i32) (param $length i32) (result i64)
    (if (i32.eq (local.get $length) (i32.const 30))
      (then
        (if (call $copyCode (i32.add (local.get $iri) (i32.const 27)) (i32.const 76))
          (then (return (call $result (i32.const 64) (i32.const 19)))))))
    (call $result (i32.const 96) (i32.const 2)))

  ;; Copies three letters as capitals. Gives 0 if one is not a letter.
  (func $copyCode (param $from i32) (param $to i32) (result i32)
    (local $i i32)
    (local $capital i32)
    (loop $letters
      (local.set $capital (i32.and (i32.load8_u (i32.add (local.get $from) (local.get $i))) (i32.const 0xDF)))
      (if (i32.ge_u (i32.sub (local.get $capital) (i32.const 65)) (i32.const 26))
        (then (return (i32.const 0))))
      (i32.store8 (i32.add (local.get $to) (local.get $i)) (local.get $capital))
      (local.set $i (i32.add (local.get $i) (i32.const 1)))
      (br_if $letters (i32.lt_u (local.get $i) (i32.const 3))))
    (i32.const 1))

  (func $result (param $address i32) (param $length i32) (result i64)
    (i64.or
      (i64.shl (i64.extend_i32_u (local.get $address)) (i64.const 32))
      (i64.extend_i32_u (local.get $length)))))
