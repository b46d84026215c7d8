; planner bench generate cultures --size 8 --seed 1
(define (problem cultures-8-1)
  (:domain cultures)
  (:objects
    dish1 dish2 dish3 dish4 dish5 - dish)
  (:init
    (= (colonies dish1) 1)
    (= (room dish1) 520)
    (= (colonies dish2) 1)
    (= (room dish2) 520)
    (= (colonies dish3) 1)
    (= (room dish3) 520)
    (= (colonies dish4) 1)
    (= (room dish4) 520)
    (= (colonies dish5) 1)
    (= (room dish5) 520))
  (:goal (and
    (= (colonies dish1) 458)
    (= (colonies dish2) 392)
    (= (colonies dish3) 374)
    (= (colonies dish4) 338)
    (= (colonies dish5) 299))))
