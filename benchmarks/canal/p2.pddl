; planner bench generate canal --size 2 --seed 1
(define (problem canal-2-1)
  (:domain canal)
  (:objects
    basin1 basin2 basin3 basin4 - basin)
  (:init
    (= (level basin1) 6)
    (= (level basin2) 2)
    (gate basin1 basin2)
    (gate basin2 basin1)
    (= (level basin3) 2)
    (gate basin2 basin3)
    (gate basin3 basin2)
    (= (level basin4) 4)
    (gate basin3 basin4)
    (gate basin4 basin3)
    (= (brim) 6)
    (= (draught) 3)
    (barge-in basin1)
    (= (total-cost) 0))
  (:goal (and
    (barge-in basin4)))
  (:metric minimize (total-cost)))
