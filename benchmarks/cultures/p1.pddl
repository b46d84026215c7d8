; planner bench generate cultures --size 1 --seed 1
(define (problem cultures-1-1)
  (:domain cultures)
  (:objects
    dish1 - dish)
  (:init
    (= (colonies dish1) 1)
    (= (room dish1) 16))
  (:goal (and
    (= (colonies dish1) 12))))
