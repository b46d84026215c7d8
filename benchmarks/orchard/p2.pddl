; planner bench generate orchard --size 2 --seed 1
(define (problem orchard-2-1)
  (:domain orchard)
  (:objects
    tree1 tree2 tree3 - tree)
  (:init
    (= (baskets tree1) 4)
    (= (climb tree1) 1)
    (= (picking tree1) 3)
    (= (worth tree1) 10)
    (= (baskets tree2) 2)
    (= (climb tree2) 4)
    (= (picking tree2) 2)
    (= (worth tree2) 8)
    (= (baskets tree3) 2)
    (= (climb tree3) 3)
    (= (picking tree3) 2)
    (= (worth tree3) 9)
    (= (daylight) 20)
    (ladder-stowed)
    (= (harvest) 0))
  (:goal (and
    (ladder-stowed)))
  (:metric maximize (harvest)))
