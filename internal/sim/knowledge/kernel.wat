;; The kernel for browsers. Go's compiler has no SIMD for WebAssembly, so this module does
;; the loops of kernel.go, which describes them, on the memory of the Go program.
;; Each function takes a count above zero and the addresses of its tables. A row has 64 bytes.
(module
  (import "go" "memory" (memory 0))

  (func (export "unite") (param $count i32) (param $dst i32) (param $to i32) (param $src i32) (param $from i32)
    (local $d i32) (local $s i32)
    (loop $next
      (local.set $d (i32.add (local.get $dst) (i32.shl (i32.load (local.get $to)) (i32.const 6))))
      (local.set $s (i32.add (local.get $src) (i32.shl (i32.load (local.get $from)) (i32.const 6))))
      (v128.store offset=0 (local.get $d) (v128.or (v128.load offset=0 (local.get $d)) (v128.load offset=0 (local.get $s))))
      (v128.store offset=16 (local.get $d) (v128.or (v128.load offset=16 (local.get $d)) (v128.load offset=16 (local.get $s))))
      (v128.store offset=32 (local.get $d) (v128.or (v128.load offset=32 (local.get $d)) (v128.load offset=32 (local.get $s))))
      (v128.store offset=48 (local.get $d) (v128.or (v128.load offset=48 (local.get $d)) (v128.load offset=48 (local.get $s))))
      (local.set $to (i32.add (local.get $to) (i32.const 4)))
      (local.set $from (i32.add (local.get $from) (i32.const 4)))
      (br_if $next (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; A visit is a node and its depth, 4 bytes each. They are fetched and done 512 at a time.
  (func (export "exchange") (param $count i32) (param $rows i32) (param $visit i32) (param $pathRows i32) (param $path i32) (param $want i32)
    (local $end i32) (local $batchEnd i32)
    (local.set $end (i32.add (local.get $visit) (i32.shl (local.get $count) (i32.const 3))))
    (loop $next
      (local.set $batchEnd (i32.add (local.get $visit) (i32.const 4096)))
      (if (i32.gt_u (local.get $batchEnd) (local.get $end))
        (then (local.set $batchEnd (local.get $end)))
        (else (if (i32.load8_u offset=63 (local.get $want))
          (then (call $fetchByReading (local.get $rows) (local.get $visit) (local.get $batchEnd)))
          (else (call $fetchByWriting (local.get $rows) (local.get $visit) (local.get $batchEnd))))))
      (call $exchangeBatch (local.get $rows) (local.get $visit) (local.get $batchEnd) (local.get $pathRows) (local.get $path))
      (br_if $next (i32.lt_u (local.tee $visit (local.get $batchEnd)) (local.get $end)))))

  ;; WebAssembly cannot prefetch, but reading a word of many rows in a short loop also lets their
  ;; cache misses overlap. The words go to a global, so that the reading is not optimised away.
  (global $fetched (mut i32) (i32.const 0))
  (func $fetchByReading (param $rows i32) (param $visit i32) (param $end i32)
    (local $words i32)
    (loop $next
      (local.get $words)
      (i32.or (i32.load (i32.add (local.get $rows) (i32.shl (i32.load offset=0 (local.get $visit)) (i32.const 6)))))
      (i32.or (i32.load (i32.add (local.get $rows) (i32.shl (i32.load offset=8 (local.get $visit)) (i32.const 6)))))
      (i32.or (i32.load (i32.add (local.get $rows) (i32.shl (i32.load offset=16 (local.get $visit)) (i32.const 6)))))
      (i32.or (i32.load (i32.add (local.get $rows) (i32.shl (i32.load offset=24 (local.get $visit)) (i32.const 6)))))
      (local.set $words)
      (br_if $next (i32.lt_u (local.tee $visit (i32.add (local.get $visit) (i32.const 32))) (local.get $end))))
    (global.set $fetched (local.get $words)))

  ;; Writing is quicker still. It needs the last byte of the rows to be unused, and so zero already.
  (func $fetchByWriting (param $rows i32) (param $visit i32) (param $end i32)
    (loop $next
      (i32.store8 offset=63 (i32.add (local.get $rows) (i32.shl (i32.load offset=0 (local.get $visit)) (i32.const 6))) (i32.const 0))
      (i32.store8 offset=63 (i32.add (local.get $rows) (i32.shl (i32.load offset=8 (local.get $visit)) (i32.const 6))) (i32.const 0))
      (i32.store8 offset=63 (i32.add (local.get $rows) (i32.shl (i32.load offset=16 (local.get $visit)) (i32.const 6))) (i32.const 0))
      (i32.store8 offset=63 (i32.add (local.get $rows) (i32.shl (i32.load offset=24 (local.get $visit)) (i32.const 6))) (i32.const 0))
      (br_if $next (i32.lt_u (local.tee $visit (i32.add (local.get $visit) (i32.const 32))) (local.get $end)))))

  (func $exchangeBatch (param $rows i32) (param $visit i32) (param $end i32) (param $pathRows i32) (param $path i32)
    (local $node i32) (local $above i32) (local $onPath i32) (local $row i32) (local $parent i32) (local $was i32)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (loop $next
      (local.set $node (i32.load (local.get $visit)))
      (local.set $above (i32.sub (i32.load offset=4 (local.get $visit)) (i32.const 1)))
      ;; $onPath and $was point at the parent's entries, and the node's own follow them.
      (local.set $onPath (i32.add (local.get $path) (i32.shl (local.get $above) (i32.const 2))))
      (local.set $was (i32.add (local.get $pathRows) (i32.shl (local.get $above) (i32.const 6))))
      (local.set $row (i32.add (local.get $rows) (i32.shl (local.get $node) (i32.const 6))))
      (local.set $parent (i32.add (local.get $rows) (i32.shl (i32.load (local.get $onPath)) (i32.const 6))))
      (i32.store offset=4 (local.get $onPath) (local.get $node))
      ;; Keep the node's row for its children.
      (v128.store offset=64 (local.get $was) (local.tee $a (v128.load offset=0 (local.get $row))))
      (v128.store offset=80 (local.get $was) (local.tee $b (v128.load offset=16 (local.get $row))))
      (v128.store offset=96 (local.get $was) (local.tee $c (v128.load offset=32 (local.get $row))))
      (v128.store offset=112 (local.get $was) (local.tee $d (v128.load offset=48 (local.get $row))))
      ;; The node learns what its parent held.
      (v128.store offset=0 (local.get $row) (v128.or (local.get $a) (v128.load offset=0 (local.get $was))))
      (v128.store offset=16 (local.get $row) (v128.or (local.get $b) (v128.load offset=16 (local.get $was))))
      (v128.store offset=32 (local.get $row) (v128.or (local.get $c) (v128.load offset=32 (local.get $was))))
      (v128.store offset=48 (local.get $row) (v128.or (local.get $d) (v128.load offset=48 (local.get $was))))
      ;; The parent learns what the node held.
      (v128.store offset=0 (local.get $parent) (v128.or (local.get $a) (v128.load offset=0 (local.get $parent))))
      (v128.store offset=16 (local.get $parent) (v128.or (local.get $b) (v128.load offset=16 (local.get $parent))))
      (v128.store offset=32 (local.get $parent) (v128.or (local.get $c) (v128.load offset=32 (local.get $parent))))
      (v128.store offset=48 (local.get $parent) (v128.or (local.get $d) (v128.load offset=48 (local.get $parent))))
      (br_if $next (i32.lt_u (local.tee $visit (i32.add (local.get $visit) (i32.const 8))) (local.get $end)))))

  (func (export "differing") (param $count i32) (param $found i32) (param $rows i32) (param $cells i32) (param $want i32) (result i32)
    (local $total i32) (local $cell i32) (local $row i32)
    (loop $next
      (local.set $cell (i32.load (local.get $cells)))
      (local.set $row (i32.add (local.get $rows) (i32.shl (local.get $cell) (i32.const 6))))
      (if (v128.any_true (v128.or
          (v128.or
            (v128.xor (v128.load offset=0 (local.get $row)) (v128.load offset=0 (local.get $want)))
            (v128.xor (v128.load offset=16 (local.get $row)) (v128.load offset=16 (local.get $want))))
          (v128.or
            (v128.xor (v128.load offset=32 (local.get $row)) (v128.load offset=32 (local.get $want)))
            (v128.xor (v128.load offset=48 (local.get $row)) (v128.load offset=48 (local.get $want))))))
        (then
          (i32.store (i32.add (local.get $found) (i32.shl (local.get $total) (i32.const 2))) (local.get $cell))
          (local.set $total (i32.add (local.get $total) (i32.const 1)))))
      (local.set $cells (i32.add (local.get $cells) (i32.const 4)))
      (br_if $next (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (local.get $total))

  (func (export "members") (param $count i32) (param $found i32) (param $set i32) (param $cells i32) (result i32)
    (local $total i32) (local $i i32) (local $cell i32)
    (loop $next
      (local.set $cell (i32.load (i32.add (local.get $cells) (i32.shl (local.get $i) (i32.const 2)))))
      (i32.store (i32.add (local.get $found) (i32.shl (local.get $total) (i32.const 2))) (local.get $i))
      (local.set $total (i32.add (local.get $total) (i32.and (i32.const 1) (i32.shr_u
        (i32.load (i32.add (local.get $set) (i32.shl (i32.shr_u (local.get $cell) (i32.const 5)) (i32.const 2))))
        (local.get $cell)))))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $count))))
    (local.get $total)))
