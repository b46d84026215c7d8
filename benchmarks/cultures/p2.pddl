; planner bench generate cultures --size 2 --seed 1
(define (problem cultures-2-1)
  (:domain cultures)
  (:objects
    dish1 dish2 - dish)
  (:init
    (= (colonies dish1) 1)
    (= (room dish1) 40)
    (= (colonies dish2) 1)
    (= (room dish2) 40))
  (:goal (and
    (= (colonies dish1) 22)
    (= (colonies dish2) 36))))
