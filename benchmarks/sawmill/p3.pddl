; planner bench generate sawmill --size 3 --seed 1
(define (problem sawmill-3-1)
  (:domain sawmill)
  (:objects
    board1 board2 board3 board4 - board)
  (:init
    (= (span board1) 12)
    (= (sawn board1) 0)
    (= (span board2) 4)
    (= (sawn board2) 0)
    (= (span board3) 7)
    (= (sawn board3) 0)
    (= (span board4) 8)
    (= (sawn board4) 0)
    (fence-at board1)
    (= (log-length) 20)
    (= (remaining) 0)
    (= (logs-used) 0))
  (:goal (and
    (>= (sawn board1) 2)
    (>= (sawn board2) 3)
    (>= (sawn board3) 2)
    (>= (sawn board4) 3)))
  (:metric minimize (logs-used)))
