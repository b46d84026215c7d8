; planner bench generate canal --size 1 --seed 1
(define (problem canal-1-1)
  (:domain canal)
  (:objects
    basin1 basin2 basin3 - basin)
  (:init
    (= (level basin1) 5)
    (= (level basin2) 6)
    (gate basin1 basin2)
    (gate basin2 basin1)
    (= (level basin3) 2)
    (gate basin2 basin3)
    (gate basin3 basin2)
    (= (brim) 6)
    (= (draught) 3)
    (barge-in basin1)
    (= (total-cost) 0))
  (:goal (and
    (barge-in basin3)))
  (:metric minimize (total-cost)))
