; planner bench generate sawmill --size 2 --seed 1
(define (problem sawmill-2-1)
  (:domain sawmill)
  (:objects
    board1 board2 board3 - board)
  (:init
    (= (span board1) 7)
    (= (sawn board1) 0)
    (= (span board2) 5)
    (= (sawn board2) 0)
    (= (span board3) 12)
    (= (sawn board3) 0)
    (fence-at board1)
    (= (log-length) 20)
    (= (remaining) 0)
    (= (logs-used) 0))
  (:goal (and
    (>= (sawn board1) 2)
    (>= (sawn board2) 2)
    (>= (sawn board3) 3)))
  (:metric minimize (logs-used)))
